import { WORKING_RATE_HZ, type WorkingChunk } from '../../beats/working-chunk';
import { beatRange } from '../../model/beats';
import type { Span } from '../../model/span';
import { findFlutterBlocks, type FlutterBlock } from './flutter-blocks';
import { P_WAVE_MEASURES, PWave } from './p-waves';
import { P_WINDOW_REACH, PlacedLeads, QRS_REACH } from './placed-leads';
import { addRestingPWaves, RESTING_INTERVAL_S } from './resting-p-waves';

/** A lead rated below this is not consulted. */
const LEAST_QUALITY = 0.1;
/** For each beat, of the readable leads with the clearest P waves. Among more, one would always match by chance. */
const LEADS_CONSULTED = 2;
/** Of the mean of the intervals around it. */
const TIMELY_SHARE = 0.93;
/** Measures from -1 to 1 are kept as bytes. */
export const MEASURE_SCALE = 127;
/** In place of the measures of a beat that no lead shows. */
export const UNSEEN = -128;

/** What the signal of one chunk shows of the atria. */
export interface ChunkAtrialActivity {
  core: Span;
  /** The core's beats that do not come early. */
  timesS: Float64Array;
  /** A row of `PWave` measures for each, from the leads that show it best. */
  pWaves: Int8Array;
  /** Only the blocks with notably periodic waves, in order. */
  flutterBlocks: FlutterBlock[];
}

/** The beats that do not come early. Early ones are ectopic, or have the last T wave where the P wave would be. */
function timelyBeats(timesS: Float64Array): Float64Array {
  const timelyS = new Float64Array(timesS.length);
  let count = 0;
  for (let beat = 1; beat < timesS.length; beat++) {
    const first = Math.max(0, beat - 3);
    const last = Math.min(timesS.length - 1, beat + 2);
    const usualS = (timesS[last] - timesS[first]) / (last - first);
    if (timesS[beat] - timesS[beat - 1] >= TIMELY_SHARE * usualS) timelyS[count++] = timesS[beat];
  }
  return timelyS.subarray(0, count);
}

/** The indices of those of `timelyS` that end a long interval of `timesS`. */
function restingBeats(timelyS: Float64Array, timesS: Float64Array): number[] {
  const resting: number[] = [];
  for (let beat = 1, timely = 0; beat < timesS.length && timely < timelyS.length; beat++) {
    if (timesS[beat] !== timelyS[timely]) continue;
    if (timesS[beat] - timesS[beat - 1] >= RESTING_INTERVAL_S) resting.push(timely);
    timely++;
  }
  return resting;
}

/** A P wave in any lead counts, and so does the quietest lead: noise must be in all of them to hide it. */
function keepBest(best: Int8Array, at: number, measures: Float32Array, row: number): void {
  const isFirst = best[at] === UNSEEN;
  for (let measure = 0; measure < P_WAVE_MEASURES; measure++) {
    const value = (measures[row + measure] * MEASURE_SCALE) | 0;
    const isHigher = value > best[at + measure];
    const wantsHigher = measure === PWave.match || measure === PWave.fit;
    if (isFirst || isHigher === wantsHigher) best[at + measure] = value;
  }
}

function totalMatch(measures: Float32Array): number {
  let total = 0;
  for (let at = PWave.match; at < measures.length; at += P_WAVE_MEASURES) total += measures[at];
  return total;
}

function bestPWaves(
  placed: PlacedLeads,
  leadQuality: WorkingChunk['leadQuality'],
  marks: Int32Array,
  resting: readonly number[],
  from: number,
  to: number,
): Int8Array {
  const leads = leadQuality.map((quality, lead) => {
    const measures = placed.pWaves(lead, marks);
    addRestingPWaves(placed, lead, marks, resting, measures);
    return { measures, quality };
  });
  if (leads.length > LEADS_CONSULTED) leads.sort((a, b) => totalMatch(b.measures) - totalMatch(a.measures));
  const best = new Int8Array((to - from) * P_WAVE_MEASURES).fill(UNSEEN);
  const consulted = new Uint8Array(to);
  for (const { measures, quality } of leads) {
    for (let beat = from; beat < to; beat++) {
      if (consulted[beat] === LEADS_CONSULTED || quality[(marks[beat] / WORKING_RATE_HZ) | 0] < LEAST_QUALITY)
        continue;
      keepBest(best, (beat - from) * P_WAVE_MEASURES, measures, beat * P_WAVE_MEASURES);
      consulted[beat]++;
    }
  }
  return best;
}

function marksOf(timesS: Float64Array, startS: number): Int32Array {
  const marks = new Int32Array(timesS.length);
  for (let beat = 0; beat < marks.length; beat++)
    marks[beat] = Math.round((timesS[beat] - startS) * WORKING_RATE_HZ);
  return marks;
}

/** Measures P waves and F waves about the beats at `timesS`, which include the chunk's margins. */
export function measureAtrialActivity(chunk: WorkingChunk, timesS: Float64Array): ChunkAtrialActivity {
  const { core, startS, leadsMv } = chunk;
  const whole = beatRange(timesS, {
    startS: startS + P_WINDOW_REACH / WORKING_RATE_HZ,
    endS: startS + ((leadsMv[0]?.length ?? 0) - QRS_REACH - 2) / WORKING_RATE_HZ,
  });
  const wholeS = timesS.subarray(whole.from, whole.to);
  const timelyS = timelyBeats(wholeS);
  const { from, to } = beatRange(timelyS, core);
  const placed = new PlacedLeads(leadsMv, wholeS.length);
  return {
    core,
    timesS: timelyS.slice(from, to),
    pWaves: bestPWaves(
      placed,
      chunk.leadQuality,
      marksOf(timelyS, startS),
      restingBeats(timelyS, wholeS),
      from,
      to,
    ),
    flutterBlocks: findFlutterBlocks(chunk, placed, wholeS, marksOf(wholeS, startS)),
  };
}
