import { SERIES_NAMES, type PhaseIntervalsResult, type SeriesName } from './result';

export interface RhythmSample {
  name: SeriesName;
  timeS: number;
  intervalS: number;
}

/** The intervals of every series, merged in time order. */
export function rhythmFunction(series: PhaseIntervalsResult['series']): RhythmSample[] {
  return SERIES_NAMES.flatMap((name) => {
    const { timeS = [], intervalS = [] } = series[name].plot ?? {};
    return timeS.map((atS, i) => ({ name, timeS: atS, intervalS: intervalS[i] }));
  }).sort((a, b) => a.timeS - b.timeS);
}
