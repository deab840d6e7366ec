import type { Network } from '../../numeric/network';
import { type ChunkAtrialActivity, MEASURE_SCALE, UNSEEN } from './activity';
import type { ConductedIntervals } from './conducted-intervals';
import { STEP_INTERVALS } from './interval-features';
import { P_WAVE_MEASURES, PWave } from './p-waves';

/** A beat may have been moved this far since its chunk was measured. */
const SAME_BEAT_S = 0.08;
/** In steps either side. */
const WINDOW_REACHES = [1, 4];
/** Beyond this the intervals' model is no more often right. */
const SUREST_LOG_ODDS = 7;
/** Junctional rhythms lack P waves too, so their absence adds no more than this to the intervals' log-odds. */
const MOST_FROM_ABSENT_P = 2.5;
/** They are slow, and show no f waves, which have this `PWave.size` or more. */
const SHORTEST_JUNCTIONAL_S = 0.75;
const F_WAVE_SIZE = 0.05;

// A row of sums: the `PWave` measures, then these.
const INTERVAL_LOG_ODDS = P_WAVE_MEASURES;
const SEEN = INTERVAL_LOG_ODDS + 1;
const ROW = SEEN + 1;
const WIDE_INTERVAL_LOG_ODDS = SEEN + INTERVAL_LOG_ODDS;
const WIDE_SIZE = SEEN + PWave.size;
export const WAVE_FEATURE_COUNT = SEEN * WINDOW_REACHES.length;

/** The `PWave` measures of the beat that ends each interval. */
export function pWavesOfIntervals(
  { count, lastBeat }: ConductedIntervals,
  timesS: Float64Array,
  activity: readonly ChunkAtrialActivity[],
): Int8Array {
  const aligned = new Int8Array(count * P_WAVE_MEASURES).fill(UNSEEN);
  let interval = 0;
  for (const { timesS: measuredS, pWaves } of activity) {
    for (let beat = 0; beat < measuredS.length; beat++) {
      const timeS = measuredS[beat];
      while (interval < count && timesS[lastBeat[interval]] < timeS - SAME_BEAT_S) interval++;
      if (interval === count || timesS[lastBeat[interval]] > timeS + SAME_BEAT_S) continue;
      for (let measure = 0; measure < P_WAVE_MEASURES; measure++) {
        aligned[interval * P_WAVE_MEASURES + measure] = pWaves[beat * P_WAVE_MEASURES + measure];
      }
    }
  }
  return aligned;
}

/** Row `k` holds sums over the seen beats of the first `k` steps. */
function runningSums(pWaves: Int8Array, intervalLogOdds: Float32Array): Float64Array {
  const sums = new Float64Array((intervalLogOdds.length + 1) * ROW);
  for (let step = 0; step < intervalLogOdds.length; step++) {
    const at = (step + 1) * ROW;
    const logOdds = Math.max(-SUREST_LOG_ODDS, Math.min(SUREST_LOG_ODDS, intervalLogOdds[step]));
    for (let column = at; column < at + ROW; column++) sums[column] = sums[column - ROW];
    const end = Math.min(pWaves.length / P_WAVE_MEASURES, (step + 1) * STEP_INTERVALS);
    for (let interval = step * STEP_INTERVALS; interval < end; interval++) {
      if (pWaves[interval * P_WAVE_MEASURES] === UNSEEN) continue;
      for (let measure = 0; measure < P_WAVE_MEASURES; measure++) {
        sums[at + measure] += pWaves[interval * P_WAVE_MEASURES + measure] / MEASURE_SCALE;
      }

      sums[at + INTERVAL_LOG_ODDS] += logOdds;
      sums[at + SEEN]++;
    }
  }
  return sums;
}

/** A row of means for each step, near and wide. It starts with NaN where no beat near the step was seen. */
export function waveFeatures(pWaves: Int8Array, intervalLogOdds: Float32Array): Float32Array {
  const stepCount = intervalLogOdds.length;
  const sums = runningSums(pWaves, intervalLogOdds);
  const features = new Float32Array(stepCount * WAVE_FEATURE_COUNT);
  for (const [window, reach] of WINDOW_REACHES.entries()) {
    for (let step = 0; step < stepCount; step++) {
      const from = Math.max(0, step - reach) * ROW;
      const to = Math.min(stepCount, step + reach + 1) * ROW;
      const share = 1 / (sums[to + SEEN] - sums[from + SEEN]);
      const at = step * WAVE_FEATURE_COUNT + window * SEEN;
      for (let column = 0; column < SEEN; column++) {
        features[at + column] = (sums[to + column] - sums[from + column]) * share;
      }
    }
  }
  return features;
}

function mayBeJunctional(logLength: Float32Array, step: number, size: number): boolean {
  const from = step * STEP_INTERVALS;
  const to = Math.min(logLength.length, from + STEP_INTERVALS);
  let sum = 0;
  for (let interval = from; interval < to; interval++) sum += logLength[interval];
  return size < F_WAVE_SIZE && sum / (to - from) >= Math.log(SHORTEST_JUNCTIONAL_S);
}

/** The log-odds of AF at each step, from intervals and P waves. Beats that no lead shows can never argue for AF. */
export function waveEvidence(
  logLength: Float32Array,
  pWaves: Int8Array,
  intervalLogOdds: Float32Array,
  network: Network,
): Float32Array {
  const features = waveFeatures(pWaves, intervalLogOdds);
  const logOdds = network.run(features);
  for (let step = 0; step < logOdds.length; step++) {
    if (Number.isNaN(features[step * WAVE_FEATURE_COUNT])) logOdds[step] = Math.min(0, intervalLogOdds[step]);
    else if (mayBeJunctional(logLength, step, features[step * WAVE_FEATURE_COUNT + WIDE_SIZE])) {
      const most = features[step * WAVE_FEATURE_COUNT + WIDE_INTERVAL_LOG_ODDS] + MOST_FROM_ABSENT_P;
      logOdds[step] = Math.min(logOdds[step], most);
    }
  }
  return logOdds;
}
