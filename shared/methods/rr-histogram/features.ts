import { quantileOfSorted } from '../../numeric/statistics';

// What the classifier sees of a window. A histogram forgets the order of its cycles, and the order is what
// tells a breathing rhythm from fibrillation, and a premature beat from a short cycle among short cycles.

const INTERVAL_QUANTILES = [0, 0.03, 0.1, 0.25, 0.75, 0.9, 0.97, 1];
/** Changes between cycles, as shares of the median cycle. Each gives the share of changes that exceed it. */
const CHANGE_STEPS = [0.025, 0.05, 0.1, 0.2, 0.4];
/** Bigeminy, trigeminy and quadrigeminy repeat their cycles at these distances. */
const REPEAT_LAGS = [2, 3, 4];
const REPEAT_TOLERANCE = 0.05;
/** How many of the greatest drops, dips and rebounds are kept. */
const EXTREME_COUNT = 4;

export const FEATURE_COUNT =
  2 + INTERVAL_QUANTILES.length + CHANGE_STEPS.length + REPEAT_LAGS.length + 4 * EXTREME_COUNT + 2;

/** Puts a value among the greatest so far, which lie in falling order from `at`. */
function keepIfGreat(row: Float32Array, at: number, value: number): void {
  let place = at + EXTREME_COUNT - 1;
  if (value <= row[place]) return;
  for (; place > at && value > row[place - 1]; place--) row[place] = row[place - 1];
  row[place] = value;
}

/** The relative excess of one cycle over another, from −2 to 2. */
const excess = (aS: number, bS: number): number => (2 * (aS - bS)) / (aS + bS);

function writeExtremes(rrS: Float64Array, row: Float32Array, at: number): void {
  for (let i = 1; i + 1 < rrS.length; i++) {
    const drop = excess(rrS[i - 1], rrS[i]);
    const rebound = excess(rrS[i + 1], rrS[i]);
    keepIfGreat(row, at, drop);
    keepIfGreat(row, at + EXTREME_COUNT, rebound);
    // A premature beat is shorter than both neighbours; a dropped one is longer than both.
    keepIfGreat(row, at + 2 * EXTREME_COUNT, Math.min(drop, rebound));
    keepIfGreat(row, at + 3 * EXTREME_COUNT, Math.min(-drop, -rebound));
  }
  for (let k = at; k < at + 4 * EXTREME_COUNT; k++) row[k] = Math.sqrt(row[k]);
}

function shareOfChangesOver(rrS: Float64Array, lag: number, limitS: number): number {
  let count = 0;
  for (let i = lag; i < rrS.length; i++) count += Number(Math.abs(rrS[i] - rrS[i - lag]) > limitS);
  return count / (rrS.length - lag);
}

function autocorrelation(rrS: Float64Array, lag: number, centreS: number): number {
  let product = 0;
  let square = 0;
  for (let i = lag; i < rrS.length; i++) {
    const now = rrS[i] - centreS;
    const before = rrS[i - lag] - centreS;
    product += now * before;
    square += (now * now + before * before) / 2;
  }
  return square > 0 ? product / square : 0;
}

/** Fills a row of `FEATURE_COUNT` zeros. `sortedS` holds the same intervals as `rrS`, in ascending order. */
export function writeFeatures(rrS: Float64Array, sortedS: Float64Array, row: Float32Array): void {
  const medianS = quantileOfSorted(sortedS, 0.5);
  let at = 0;
  row[at++] = Math.log(rrS.length);
  row[at++] = Math.log(medianS);
  for (const share of INTERVAL_QUANTILES) row[at++] = excess(quantileOfSorted(sortedS, share), medianS);
  for (const step of CHANGE_STEPS) row[at++] = Math.sqrt(shareOfChangesOver(rrS, 1, step * medianS));
  for (const lag of REPEAT_LAGS) row[at++] = shareOfChangesOver(rrS, lag, REPEAT_TOLERANCE * medianS);
  row[at++] = autocorrelation(rrS, 1, medianS);
  row[at++] = autocorrelation(rrS, 2, medianS);
  writeExtremes(rrS, row, at);
}
