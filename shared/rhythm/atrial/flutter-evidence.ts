import { beatRange } from '../../model/beats';
import { clamp, median } from '../../numeric/statistics';
import type { FlutterBlock } from './activity';
import type { ConductedIntervals } from './conducted-intervals';

export const NO_FLUTTER_LOG_ODDS = -6;
const SUREST_LOG_ODDS = 4;
const LOG_ODDS_A_PERIODICITY = 25;
/** Waves that march through irregular complexes cannot be P and T waves, so less is asked of them. */
const PERIODICITY_IF_IRREGULAR = 0.6;
/** In a steady sinus rhythm, P and T waves can fall evenly between the complexes, and reach about 0.6. */
const PERIODICITY_IF_STEADY = 0.7;
/** The median change between intervals, as a ratio, under which conduction counts as fixed. */
const STEADY_CHANGE = 0.05;
/** With fixed conduction an interval holds a whole number of atrial cycles, to within this share of itself. */
const WHOLE_CYCLES_WITHIN = 0.025;
/** Slower than 205 a minute, a steady 2:1 pattern is the P and T waves of a sinus rhythm near 100. */
const LONGEST_STEADY_CYCLE_S = 60 / 205;
/** Smaller periodic waves, under about 0.04 mV from crest to trough, are a recorder's own. */
const LEAST_SLOPE_MV_PER_S = 0.35;

function blockLogOdds({ periodicity, cycleS, slopeMvPerS }: FlutterBlock, logLength: Float32Array): number {
  if (logLength.length < 3 || slopeMvPerS < LEAST_SLOPE_MV_PER_S) return NO_FLUTTER_LOG_ODDS;
  const changes = logLength.subarray(1).map((value, i) => Math.abs(value - logLength[i]));
  const isSteady = median(changes) < STEADY_CHANGE;
  if (isSteady) {
    // A tremor is periodic too, but does not drive the ventricles.
    const cycles = Math.exp(median(logLength)) / cycleS;
    const isConducted = cycles > 1.5 && Math.abs(cycles / Math.round(cycles) - 1) < WHOLE_CYCLES_WITHIN;
    if (!isConducted || cycleS > LONGEST_STEADY_CYCLE_S) return NO_FLUTTER_LOG_ODDS / 2;
  }
  const margin = periodicity - (isSteady ? PERIODICITY_IF_STEADY : PERIODICITY_IF_IRREGULAR);
  return clamp(margin * LOG_ODDS_A_PERIODICITY, NO_FLUTTER_LOG_ODDS, SUREST_LOG_ODDS);
}

/** The log-odds of flutter at each interval. */
export function flutterEvidence(
  { count, logLength, lastBeat }: ConductedIntervals,
  timesS: Float64Array,
  blocks: readonly FlutterBlock[],
): Float32Array {
  const logOdds = new Float32Array(count).fill(NO_FLUTTER_LOG_ODDS);
  for (const block of blocks) {
    const beats = beatRange(timesS, block);
    const { from, to } = beatRange(lastBeat, { startS: beats.from, endS: beats.to });
    logOdds.fill(blockLogOdds(block, logLength.subarray(from, to)), from, to);
  }
  return logOdds;
}
