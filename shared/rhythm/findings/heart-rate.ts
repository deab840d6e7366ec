import { BeatLabel, beatRange } from '../../model/beats';
import { MINUTE_S } from '../../model/clock';
import type { RateExtreme, RateFigures } from '../../model/findings';
import type { Span } from '../../model/span';
import { meanRateBpm, type BeatSeries } from '../beat-series';

/** The lowest and highest rates are means over whole intervals that cover this long: one strip's worth. */
export const RATE_WINDOW_S = 10;

/** Heart rates of a recording: the mean and the extremes of any set of stretches. */
export class HeartRate {
  /** For each beat, the first beat of the window that it ends, or -1 where there is none. */
  private readonly windowFirst: Int32Array;

  constructor(private readonly series: BeatSeries) {
    const { timeS, rrS, label } = series;
    this.windowFirst = new Int32Array(timeS.length).fill(-1);
    for (let first = 0, last = 0; last < timeS.length; last++) {
      // A beat of unknown kind may be an artefact, which must not set a record.
      if (label[last] === BeatLabel.unknown) first = last + 1;
      else if (Number.isNaN(rrS[last])) first = last;
      while (first < last && timeS[last] - timeS[first + 1] >= RATE_WINDOW_S) first++;
      if (first < last && timeS[last] - timeS[first] >= RATE_WINDOW_S) this.windowFirst[last] = first;
    }
  }

  /** A window counts in the span that holds its last beat; with `wholly`, only if it holds all of it. */
  over(spans: readonly Span[], wholly = false): RateFigures {
    const { timeS } = this.series;
    let [lowest, highest, lowestRate, highestRate] = [-1, -1, Infinity, 0];
    for (const span of spans) {
      const { from, to } = beatRange(timeS, span);
      for (let last = from; last < to; last++) {
        const first = this.windowFirst[last];
        if (first < (wholly ? from : 0)) continue;
        const rate = (last - first) / (timeS[last] - timeS[first]);
        if (rate < lowestRate) [lowest, lowestRate] = [last, rate];
        if (rate > highestRate) [highest, highestRate] = [last, rate];
      }
    }
    return {
      meanBpm: meanRateBpm(this.series, spans),
      lowest: this.extreme(lowest, lowestRate),
      highest: this.extreme(highest, highestRate),
    };
  }

  private extreme(last: number, rateHz: number): RateExtreme | null {
    const { timeS } = this.series;
    return last < 0
      ? null
      : { startS: timeS[this.windowFirst[last]], endS: timeS[last], rateBpm: MINUTE_S * rateHz };
  }
}
