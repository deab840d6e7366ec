// The time in which no lead can be read.
import { beatRange } from '../../model/beats';
import type { FaultySpan } from '../../model/quality';
import { byStart, lengthS, type Span, subtract, union } from '../../model/span';
import { filterSymmetric, floats, floatsOf, kernels } from '../detection/workspace';
import { type Evidence, findFalsePauses, LONG_INTERVAL_S } from './long-intervals';
import { findRuns } from './runs';

/** The expected errors of each second are averaged with these weights, from the centre outwards. */
const DOUBT_SMOOTHING = [0.16, 0.15, 0.12, 0.09, 0.06];
/** Above this many expected errors a second, the beats found are not worth counting. */
const MOST_ERRORS_PER_S = 0.6;
/** At most this many beats between two stretches of noise are taken for part of it. */
const MOST_STRAY_BEATS = 2;

/** Where the networks expect to be wrong too often. */
function findDoubt({ span, candidates, logits }: Evidence): Span[] {
  const seconds = Math.ceil(lengthS(span));
  const [errors, errorRates] = [floats(seconds).fill(0), floats(seconds)];
  kernels.countDoubt(candidates.address, logits.byteOffset, errors.byteOffset);
  filterSymmetric(errors, errorRates, floatsOf(DOUBT_SMOOTHING));
  return findRuns(errorRates, MOST_ERRORS_PER_S, Infinity).map(({ from, to }) => ({
    startS: span.startS + from,
    endS: span.startS + to,
  }));
}

function isStray(between: Span, timesS: Float64Array): boolean {
  const { from, to } = beatRange(timesS, between);
  return to - from <= MOST_STRAY_BEATS && lengthS(between) < MOST_STRAY_BEATS * LONG_INTERVAL_S;
}

/** Joins the noisy spans that have only stray beats between them. */
function withStrayBeats(noisy: Span[], timesS: Float64Array): Span[] {
  const between = noisy.slice(1).map(({ startS }, index) => ({ startS: noisy[index].endS, endS: startS }));
  return union([...noisy, ...between.filter((span) => isStray(span, timesS))]);
}

/** Sorted and disjoint, the dropouts among them. */
export function findUnreadable(evidence: Evidence): FaultySpan[] {
  const falsePauses = findFalsePauses(evidence);
  const still = [...evidence.dropouts, ...falsePauses.filter(({ fault }) => fault === 'flat')].sort(byStart);
  const restless = union([...falsePauses.filter(({ fault }) => fault === 'noisy'), ...findDoubt(evidence)]);
  const noisy = subtract(withStrayBeats(restless, evidence.timesS), still);
  return [...still, ...noisy.map((span): FaultySpan => ({ ...span, fault: 'noisy' }))].sort(byStart);
}
