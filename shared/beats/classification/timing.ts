/** Intervals are kept as logarithms, so that a difference is a ratio and means the same at any heart rate. */
export interface Timing {
  /** Of the interval that ends at each beat. */
  logRr: Float32Array;
  /** Over the 8 beats on either side. */
  median: Float32Array;
  upper: Float32Array;
  lower: Float32Array;
  /** The logarithm of the mean interval, which an early beat and the pause after it leave unchanged. */
  mean: Float32Array;
  /** The same over the 60 beats on either side. */
  wideMean: Float32Array;
  /** The mean step between intervals, with each step counted up to a small and a large limit. */
  fineJitter: Float32Array;
  coarseJitter: Float32Array;
  /** The upper quartile of `mean` over the chunk: the pace outside of tachycardias. */
  resting: number;
}

const NEAR_BEATS = 8;
const WIDE_BEATS = 60;
const JITTER_BEATS = 16;
const UPPER_SHARE = 0.88;
const FINE_STEP = 0.06;
const COARSE_STEP = 0.4;
const SHORTEST_RR_S = 0.15;
const LONGEST_RR_S = 3;

/** The mean over `reach` values on either side. */
export function movingMean(values: Float32Array, reach: number): Float32Array {
  const means = new Float32Array(values.length);
  let sum = 0;
  let first = 0;
  let end = 0;
  for (let i = 0; i < values.length; i++) {
    for (; end < values.length && end <= i + reach; end++) sum += values[end];
    for (; first < i - reach; first++) sum -= values[first];
    means[i] = sum / (end - first);
  }
  return means;
}

/** Keeps a window in order as it moves, which costs far less than sorting it for each beat. */
function movingQuantiles(values: Float32Array): Pick<Timing, 'median' | 'upper' | 'lower'> {
  const count = values.length;
  const [median, upper, lower] = [new Float32Array(count), new Float32Array(count), new Float32Array(count)];
  const sorted = values.slice(0, 2 * NEAR_BEATS + 1).sort();
  const last = sorted.length - 1;
  const upperRank = Math.round(UPPER_SHARE * last);
  for (let i = 0; i < count; i++) {
    if (i > NEAR_BEATS && i + NEAR_BEATS < count) {
      const leaving = values[i - NEAR_BEATS - 1];
      const entering = values[i + NEAR_BEATS];
      let at = 0;
      while (at < last && sorted[at] !== leaving) at++;
      for (; at > 0 && sorted[at - 1] > entering; at--) sorted[at] = sorted[at - 1];
      for (; at < last && sorted[at + 1] < entering; at++) sorted[at] = sorted[at + 1];
      sorted[at] = entering;
    }
    median[i] = sorted[last >> 1];
    upper[i] = sorted[upperRank];
    lower[i] = sorted[last - upperRank];
  }
  return { median, upper, lower };
}

function jitter(logRr: Float32Array, limit: number): Float32Array {
  const steps = new Float32Array(logRr.length);
  for (let i = 1; i < steps.length; i++) steps[i] = Math.min(limit, Math.abs(logRr[i] - logRr[i - 1]));
  return movingMean(steps, JITTER_BEATS);
}

function takeLogarithms(values: Float32Array): Float32Array {
  for (let i = 0; i < values.length; i++) values[i] = Math.log(values[i]);
  return values;
}

/** An interval that is NaN, having crossed lost signal, is taken to repeat the one before it. */
export function measureTiming(intervalsS: Float64Array): Timing {
  const rrS = new Float32Array(intervalsS.length);
  let knownS = intervalsS.find(Number.isFinite) ?? 1;
  for (let i = 0; i < rrS.length; i++) {
    if (!Number.isNaN(intervalsS[i])) knownS = intervalsS[i];
    rrS[i] = Math.min(LONGEST_RR_S, Math.max(SHORTEST_RR_S, knownS));
  }
  const mean = takeLogarithms(movingMean(rrS, NEAR_BEATS));
  const wideMean = takeLogarithms(movingMean(rrS, WIDE_BEATS));
  const logRr = takeLogarithms(rrS);
  const paces = new Float32Array(Math.ceil(mean.length / NEAR_BEATS))
    .map((_, i) => mean[i * NEAR_BEATS])
    .sort();
  const { median, upper, lower } = movingQuantiles(logRr);
  return {
    logRr,
    median,
    upper,
    lower,
    mean,
    wideMean,
    fineJitter: jitter(logRr, FINE_STEP),
    coarseJitter: jitter(logRr, COARSE_STEP),
    resting: paces[Math.floor(0.75 * paces.length)],
  };
}
