import { Network, softmax } from '../../numeric/network';
import { describeWindows } from './features';
import { cycleHistogram, ROUNDING_S, variationPercent } from './histogram';
import { REGULAR_UNDER_PERCENT } from './paper-pattern';
import model from './pattern.model.json';
import { IRREGULAR_PATTERNS, type Pattern } from './result';

export interface PatternCall {
  pattern: Pattern;
  confidencePercent: number | null;
}

let network: Network | undefined;

export const isConstant = (sortedS: Float64Array): boolean =>
  sortedS[sortedS.length - 1] - sortedS[0] < 100 * ROUNDING_S;

function isRegular(sortedS: Float64Array): boolean {
  // The centre lies inside the range, so most windows are settled without their histogram.
  const rangePercent = 100 * (sortedS[sortedS.length - 1] - sortedS[0]);
  if (rangePercent < REGULAR_UNDER_PERCENT * sortedS[0]) return true;
  if (rangePercent >= REGULAR_UNDER_PERCENT * sortedS[sortedS.length - 1]) return false;
  return variationPercent(cycleHistogram(sortedS)) < REGULAR_UNDER_PERCENT;
}

/** The pattern of each window of intervals, from about 10 s to 2 min long. */
export function callPatterns(windowsS: Float64Array[]): PatternCall[] {
  const { features, sortedS } = describeWindows(windowsS);
  network ??= new Network(model);
  const chances = network.run(features);
  return sortedS.map((windowS, index) => {
    if (isRegular(windowS)) return { pattern: 'regular', confidencePercent: null };
    const first = index * IRREGULAR_PATTERNS.length;
    softmax(chances, first, IRREGULAR_PATTERNS.length);
    let best = 0;
    for (let k = 1; k < IRREGULAR_PATTERNS.length; k++)
      if (chances[first + k] > chances[first + best]) best = k;
    return {
      pattern: IRREGULAR_PATTERNS[best],
      confidencePercent: Math.min(99, Math.round(100 * chances[first + best])),
    };
  });
}
