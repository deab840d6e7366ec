import type { RhythmEvent } from '../../model/findings';
import type { Settings } from '../../model/settings';
import type { BeatSeries } from '../beat-series';
import { eventOfBeats, rateOfBeatsBpm } from './event';

/** The rate is judged over this many intervals, so that one ectopic beat neither starts nor ends an event. */
const JUDGED_INTERVALS = 4;
/** A rate that hovers at the threshold is one event, not many. */
const BRIDGE_S = 10;

export function findPauses(series: BeatSeries, settings: Settings): RhythmEvent[] {
  const pauses: RhythmEvent[] = [];
  for (let i = 1; i < series.rrS.length; i++) {
    if (series.rrS[i] >= settings.pauseLeastS) pauses.push(eventOfBeats('pause', series, i - 1, i));
  }
  return pauses;
}

/** `direction` is 1 for stretches above the threshold and -1 for those below it. */
function findStretches(series: BeatSeries, thresholdBpm: number, direction: number): [number, number][] {
  const { timeS, rrS } = series;
  const isBeyond = (first: number, last: number): boolean =>
    direction * (rateOfBeatsBpm(series, first, last) - thresholdBpm) > 0;
  const stretches: [number, number][] = [];
  let current: [number, number] | null = null;
  let unbrokenFrom = 0;
  for (let last = 1; last < timeS.length; last++) {
    if (Number.isNaN(rrS[last])) {
      unbrokenFrom = last;
      current = null;
    }
    let first = last - JUDGED_INTERVALS;
    if (first < unbrokenFrom || !isBeyond(first, last) || !isBeyond(last - 1, last)) continue;
    while (!isBeyond(first, first + 1)) first++;
    if (current && timeS[first] - timeS[current[1]] <= BRIDGE_S && isBeyond(current[0], last)) {
      current[1] = last;
    } else {
      current = [Math.max(first, current?.[1] ?? 0), last];
      stretches.push(current);
    }
  }
  return stretches.filter(([first, last]) => isBeyond(first, last));
}

export function findRateEvents(series: BeatSeries, settings: Settings): RhythmEvent[] {
  const find = (
    type: 'bradycardia' | 'tachycardia',
    bpm: number,
    direction: number,
    leastS: number,
  ): RhythmEvent[] =>
    findStretches(series, bpm, direction)
      .filter(([first, last]) => series.timeS[last] - series.timeS[first] >= leastS)
      .map(([first, last]) => eventOfBeats(type, series, first, last));
  return [
    ...find('bradycardia', settings.bradycardiaBelowBpm, -1, settings.bradycardiaLeastS),
    ...find('tachycardia', settings.tachycardiaAboveBpm, 1, settings.tachycardiaLeastS),
  ];
}
