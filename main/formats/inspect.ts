import { wallClock } from '@shared/model/clock';
import type { ReadOptions } from '@shared/model/read-options';
import { subtract } from '@shared/model/span';
import { amplitudeWarnings } from './amplitude';
import { isBeat } from './annotation';
import { leadSignal } from './lead-signal';
import { likelyEcgChannels, millivoltFactor } from './leads';
import { LIMITS } from './limits';
import { durationWith, gapWarnings } from './open-recording';
import { openSource } from './open-source';
import type { Source } from './source';

const SUMMED_SAMPLES = 2 ** 16;

export interface InspectedChannel {
  name: string;
  unit: string;
  sampleRateHz: number;
  /** Those present: gaps and missing values are not counted. */
  samples: number;
  sum: number;
  isEcg: boolean;
}

export interface Inspection {
  format: string;
  start: string | null;
  durationS: number;
  warnings: string[];
  channels?: InspectedChannel[];
  intervalCount?: number;
  intervalSumMs?: number;
}

function sumChannel(
  source: Source,
  channel: number,
  factor: number,
): Pick<InspectedChannel, 'samples' | 'sum'> {
  const { sampleRateHz, sampleCount, isDead } = source.channels[channel];
  const buffer = new Float64Array(SUMMED_SAMPLES);
  const stored = isDead ? [] : subtract([{ startS: 0, endS: source.durationS }], source.gaps ?? []);
  let [samples, sum, first] = [0, 0, 0];
  for (const { startS, endS } of stored) {
    const end = Math.min(sampleCount, Math.ceil(endS * sampleRateHz) + 1);
    first = Math.max(first, Math.floor(startS * sampleRateHz));
    while (first < end) {
      const into = buffer.subarray(0, Math.min(SUMMED_SAMPLES, end - first));
      source.read([{ channel, factor, into }], first);
      for (let i = 0; i < into.length; i++) {
        if (Number.isNaN(into[i])) continue;
        samples++;
        sum += into[i];
      }
      first += into.length;
    }
  }
  return { samples, sum };
}

function inspectSignal(source: Source, options: ReadOptions): Pick<Inspection, 'channels' | 'warnings'> {
  const chosen = options.channels ?? likelyEcgChannels(source.channels).slice(0, LIMITS.leads);
  const channels = source.channels.map((channel, index) => {
    const isEcg = chosen.includes(index);
    const factor = millivoltFactor(channel, isEcg ? options : {});
    const { name, unit, sampleRateHz } = channel;
    return {
      name,
      unit: factor === null ? unit : 'mV',
      sampleRateHz,
      ...sumChannel(source, index, factor ?? 1),
      isEcg,
    };
  });
  const leads = chosen.filter(
    (index) => channels[index]?.unit === 'mV' && channels[index].sampleRateHz <= LIMITS.highestRateHz,
  );
  return {
    channels,
    warnings: leads.length > 0 ? amplitudeWarnings(leadSignal(source, leads, options)) : [],
  };
}

function inspectBeats(source: Source, options: ReadOptions): Partial<Inspection> {
  const track = source.readTrack?.(options.beats) ?? null;
  const timesS = track?.annotations.filter(isBeat).map(({ timeS }) => timeS) ?? [];
  const intervalsMs = source.intervalsMs ?? timesS.slice(1).map((timeS, i) => 1000 * (timeS - timesS[i]));
  return {
    durationS: durationWith(source, track),
    warnings: track?.warnings,
    intervalCount: intervalsMs.length,
    intervalSumMs: intervalsMs.reduce((sum, intervalMs) => sum + intervalMs, 0),
  };
}

/** What the reader finds in a file, whether or not it holds an ECG. Goes through every sample. */
export function inspectFile(path: string, options: ReadOptions = {}): Inspection {
  const source = openSource(path, options);
  const content = source.channels.length > 0 ? inspectSignal(source, options) : inspectBeats(source, options);
  return {
    format: source.format,
    start: wallClock(source.start),
    durationS: source.durationS,
    ...content,
    warnings: [...new Set([...source.warnings, ...gapWarnings(source), ...(content.warnings ?? [])])],
  };
}
