import { BeatLabel, beatRange, rrIntervalsS } from '../model/beats';
import { MINUTE_S } from '../model/clock';
import { eventKey } from '../model/findings';
import { intervalBreaks, type Review } from '../model/review';
import type { Span } from '../model/span';

/** Beats with the interval that ends at each: NaN where the two were not true neighbours. */
export interface BeatSeries {
  timeS: Float64Array;
  label: Uint8Array;
  rrS: Float64Array;
}

export interface SeriesOfReview extends BeatSeries {
  /** The beats that end a pause which the reviewer rejected. Their interval is NaN. */
  rejectedPauseEnds: number[];
}

export function beatSeries(review: Review): SeriesOfReview {
  const { timeS, label } = review.beats;
  const rrS = rrIntervalsS(timeS, intervalBreaks(review));
  const rejectedPauseEnds: number[] = [];
  for (let i = 1; i < rrS.length; i++) {
    if (!(rrS[i] >= review.settings.pauseLeastS)) continue;
    if (review.verdicts[eventKey('pause', timeS[i - 1])] !== 'rejected') continue;
    rejectedPauseEnds.push(i);
    rrS[i] = NaN;
  }
  return { timeS, label, rrS, rejectedPauseEnds };
}

/** Beats a minute over the true intervals that end inside `spans`. */
export function meanRateBpm({ timeS, rrS }: BeatSeries, spans: readonly Span[]): number | null {
  let count = 0;
  let sumS = 0;
  for (const span of spans) {
    const { from, to } = beatRange(timeS, span);
    for (let i = from; i < to; i++) {
      if (Number.isNaN(rrS[i])) continue;
      count++;
      sumS += rrS[i];
    }
  }
  return sumS > 0 ? (MINUTE_S * count) / sumS : null;
}

/** The number of beats with each label, by label. */
export function countLabels({ timeS, label }: Pick<BeatSeries, 'timeS' | 'label'>, span?: Span): number[] {
  const counts = Object.values(BeatLabel).map(() => 0);
  const { from, to } = span ? beatRange(timeS, span) : { from: 0, to: timeS.length };
  for (let i = from; i < to; i++) counts[label[i]]++;
  return counts;
}
