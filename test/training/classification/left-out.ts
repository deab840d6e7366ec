import { describeShapesWith } from '@shared/beats/classification/describe-shapes';
import { detectChunk } from '@shared/beats/detection';
import type { Networks } from '@shared/beats/shapes/survey';
import { conclude, planChunks } from '@shared/engine';
import { beatsAt } from '@shared/model/beats';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import { signalOfArrays } from '@shared/model/signal';
import { applyEdits } from '@shared/review';
import { measureAtrialActivity } from '@shared/rhythm/atrial';
import { simulate } from '@shared/simulator';
import type { Reference } from '../../evaluation/reference';
import { scoreBeats } from '../../evaluation/scores';
import type { LabelledRecord } from './records';

/** The whole engine on a record, with networks that have not seen its patient. */
export function analyseLeftOut(record: LabelledRecord, networks: Networks) {
  const signal = signalOfArrays(record.leadsMv, record.rateHz);
  const durationS = signal.sampleCount / record.rateHz;
  const info = { ...simulate({ durationS: 1 }).info, durationS, leads: signal.leads };
  const job = { info, settings: DEFAULT_SETTINGS };
  const plan = planChunks(job);
  const chunks = plan.cores.map((core) => {
    const { chunk, timesS, leadFaults, unusable } = detectChunk(signal, core, plan.leads);
    const shapes = describeShapesWith(networks, chunk, timesS, signal);
    return { leadFaults, unusable, shapes, activity: measureAtrialActivity(chunk, timesS) };
  });
  const analysis = conclude(job, plan, chunks);
  const beats = beatsAt(Float64Array.from(record.beats, ({ timeS }) => timeS));
  beats.label.set(record.beats.map(({ label }) => label));
  const { ventricularFlutter } = record;
  const reference: Reference = { beats, atrial: [], unscored: [], flutter: [], ventricularFlutter };
  return { info, analysis, reference, tallies: scoreBeats(reference, applyEdits(info, analysis, [])) };
}
