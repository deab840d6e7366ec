import { BeatLabel, beatRange } from '../../model/beats';
import { MINUTE_S } from '../../model/clock';
import type { RateExtreme, RateFigures } from '../../model/findings';
import type { Span } from '../../model/span';
import type { BeatSeries } from '../beat-series';

/** The lowest and highest rates are means over whole intervals that cover this long: one strip's worth. */
export const RATE_WINDOW_S = 10;

/** For each beat, the first beat of the window that it ends, or -1 where there is none. */
function windowFirsts({ timeS, rrS, label }: BeatSeries): Int32Array {
  const count = timeS.length;
  const firsts = new Int32Array(count).fill(-1);
  for (let first = 0, last = 0; last < count; last++) {
    // A beat of unknown kind may be an artefact, which must not set a record.
    if (label[last] === BeatLabel.unknown) first = last + 1;
    else if (Number.isNaN(rrS[last])) first = last;
    while (first < last && timeS[last] - timeS[first + 1] >= RATE_WINDOW_S) first++;
    if (first < last && timeS[last] - timeS[first] >= RATE_WINDOW_S) firsts[last] = first;
  }
  return firsts;
}

/** What has been seen so far: true intervals, and the last beats of the slowest and fastest windows. */
interface Tally {
  count: number;
  sumS: number;
  lowest: number;
  lowestHz: number;
  highest: number;
  highestHz: number;
}

/** Heart rates of a recording: the mean and the extremes of any set of stretches. */
export class HeartRate {
  private readonly windowFirst: Int32Array;

  constructor(private readonly series: BeatSeries) {
    this.windowFirst = windowFirsts(series);
  }

  /** A window counts in the span that holds its last beat; with `wholly`, only if it holds all of it. */
  over(spans: readonly Span[], wholly = false): RateFigures {
    const tally = { count: 0, sumS: 0, lowest: -1, lowestHz: Infinity, highest: -1, highestHz: -Infinity };
    for (const span of spans) {
      const { from, to } = beatRange(this.series.timeS, span);
      this.scan(tally, from, to, wholly ? from : 0);
    }
    return {
      meanBpm: tally.sumS > 0 ? (MINUTE_S * tally.count) / tally.sumS : null,
      lowest: this.extreme(tally.lowest, tally.lowestHz),
      highest: this.extreme(tally.highest, tally.highestHz),
    };
  }

  private scan(tally: Tally, from: number, to: number, earliest: number): void {
    const { timeS, rrS } = this.series;
    const { windowFirst } = this;
    for (let last = from; last < to; last++) {
      if (Number.isNaN(rrS[last])) continue;
      tally.count++;
      tally.sumS += rrS[last];
      const first = windowFirst[last];
      if (first < earliest) continue;
      const rateHz = (last - first) / (timeS[last] - timeS[first]);
      if (rateHz < tally.lowestHz) {
        tally.lowest = last;
        tally.lowestHz = rateHz;
      }
      if (rateHz > tally.highestHz) {
        tally.highest = last;
        tally.highestHz = rateHz;
      }
    }
  }

  private extreme(last: number, rateHz: number): RateExtreme | null {
    const { timeS } = this.series;
    return last < 0
      ? null
      : { startS: timeS[this.windowFirst[last]], endS: timeS[last], rateBpm: MINUTE_S * rateHz };
  }
}
