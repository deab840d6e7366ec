import { roughLog, type FeatureRows } from './feature-rows';
import type { Timing } from './timing';

export const NEAR_TIMING_FEATURE_COUNT = 11;
export const FAR_TIMING_FEATURE_COUNT = 15;

/** A run at one pace ends at an interval that is longer than its neighbour by this logarithm: 20 %. */
const ABRUPT_STEP = 0.18;

/** For each beat, the nearest abrupt change of pace on one side. */
export interface RunEdges {
  /** The logarithm of how much longer the interval beyond the edge is. */
  step: Float32Array;
  distanceBeats: Float32Array;
}

/** An ectopic tachycardia starts and stops within a beat, where a sinus tachycardia warms up and cools down. */
export function findRunEdges({ logRr }: Timing, direction: 1 | -1): RunEdges {
  const count = logRr.length;
  const edges = { step: new Float32Array(count), distanceBeats: new Float32Array(count) };
  let beyond = NaN;
  let distance = count;
  for (let beat = direction > 0 ? 1 : count - 2; beat >= 0 && beat < count; beat += direction) {
    const passed = logRr[beat - direction];
    if (passed - logRr[beat] > ABRUPT_STEP) {
      // The pause after an early beat is no slow rhythm: the pair of intervals shows the true pace.
      const earlier = logRr[Math.min(count - 1, Math.max(0, beat - 2 * direction))];
      const pace = Math.min(passed, (passed + earlier) / 2);
      if (!(beyond > pace) || pace - logRr[beat] > ABRUPT_STEP) {
        beyond = pace;
        distance = 0;
      }
    }
    if (beyond - logRr[beat] < ABRUPT_STEP / 4 && logRr[beat] - passed < ABRUPT_STEP) beyond = NaN;
    edges.step[beat] = Number.isNaN(beyond) ? 0 : beyond - logRr[beat];
    edges.distanceBeats[beat] = Number.isNaN(beyond) ? count : distance++;
  }
  return edges;
}

/** The logarithm of the sum of two intervals, from theirs, to within 1 % for ratios up to 4. */
const logOfSum = (a: number, b: number): number => (a + b) / 2 + Math.LN2 + 0.118 * (a - b) * (a - b);

/** A beat's intervals beside those of its neighbours. */
export function putNearTiming(rows: FeatureRows, timing: Timing, beat: number): void {
  const { logRr } = timing;
  const own = logRr[beat];
  const previous = logRr[Math.max(0, beat - 1)];
  const next = logRr[Math.min(logRr.length - 1, beat + 1)];
  const median = timing.median[beat];
  rows.put(own);
  rows.put(next);
  rows.putRatio(own - previous);
  rows.putRatio(own - next);
  rows.putRatio(own - median);
  rows.putRatio(previous - median);
  rows.putRatio(next - median);
  rows.putRatio(logOfSum(own, next) - Math.LN2 - median);
  rows.putRatio(logOfSum(own, previous) - median);
  rows.putRatio(own - timing.upper[beat]);
  rows.put(timing.fineJitter[beat]);
}

/** A beat's interval beside the rhythm around it, and its place in a run. */
export function putFarTiming(rows: FeatureRows, timing: Timing, edges: RunEdges[], beat: number): void {
  const { logRr } = timing;
  const own = logRr[beat];
  for (let away = 2; away <= 3; away++) {
    rows.putRatio(own - logRr[Math.max(0, beat - away)]);
    rows.putRatio(own - logRr[Math.min(logRr.length - 1, beat + away)]);
  }
  rows.putRatio(own - timing.lower[beat]);
  rows.putRatio(own - timing.mean[beat]);
  rows.putRatio(own - timing.wideMean[beat]);
  rows.putRatio(own - timing.resting);
  rows.put(Math.sqrt(Math.max(0, timing.coarseJitter[beat])));
  const expected = Math.max(logRr[Math.max(0, beat - 1)], timing.median[beat]);
  rows.putRatio((0.02 * (own - expected)) / (timing.fineJitter[beat] + 0.005));
  for (const { step, distanceBeats } of edges) {
    rows.putRatio(step[beat]);
    rows.put(roughLog(1 + Math.min(63, distanceBeats[beat])));
  }
  rows.putRatio(Math.min(edges[0].step[beat], edges[1].step[beat]));
}
