import { BeatLabel, beatRange } from '../../model/beats';
import type { Review } from '../../model/review';
import { firstEndingAfter, type Span } from '../../model/span';
import type { BeatSeries } from '../../rhythm/beat-series';

/** Outside these, an interval is no sinus cycle. */
const SHORTEST_NN_S = 0.3;
const LONGEST_NN_S = 2;
/** An interval this many times both of its neighbours holds a missed or blocked beat. */
const MISSED_BEAT_RATIO = 1.7;

export interface NormalIntervals {
  /** Of the beat that ends each interval. */
  timeS: Float64Array;
  nnMs: Float64Array;
  /** Where each run of true neighbours starts. Differences are taken only within a run. */
  runStarts: number[];
}

/** The intervals between two normal beats, outside every episode. */
export function normalIntervals(
  review: Review,
  { timeS, label, rrS }: BeatSeries,
  span: Span,
): NormalIntervals {
  const { episodes } = review;
  const { from, to } = beatRange(timeS, span);
  const kept = {
    timeS: new Float64Array(to - from),
    nnMs: new Float64Array(to - from),
    runStarts: [] as number[],
  };
  let episode = firstEndingAfter(episodes, span.startS);
  let count = 0;
  let previous = -1;
  for (let i = from + 1; i < to; i++) {
    const intervalS = rrS[i];
    if (label[i] !== BeatLabel.normal || label[i - 1] !== BeatLabel.normal) continue;
    if (!(intervalS >= SHORTEST_NN_S && intervalS <= LONGEST_NN_S)) continue;
    while (episode < episodes.length && episodes[episode].endS <= timeS[i - 1]) episode++;
    if (episode < episodes.length && episodes[episode].startS < timeS[i]) continue;
    if (i + 1 < to && intervalS > MISSED_BEAT_RATIO * Math.max(rrS[i - 1], rrS[i + 1])) continue;
    if (previous !== i - 1) kept.runStarts.push(count);
    previous = i;
    kept.timeS[count] = timeS[i];
    kept.nnMs[count++] = 1000 * intervalS;
  }
  return { ...kept, timeS: kept.timeS.subarray(0, count), nnMs: kept.nnMs.subarray(0, count) };
}

/** The index of the first interval of each pair of true neighbours. */
export function neighbourPairs({ nnMs, runStarts }: NormalIntervals): Uint32Array {
  const pairs = new Uint32Array(nnMs.length - runStarts.length);
  for (let i = 1, run = 1, count = 0; i < nnMs.length; i++) {
    if (run < runStarts.length && runStarts[run] === i) run++;
    else pairs[count++] = i - 1;
  }
  return pairs;
}
