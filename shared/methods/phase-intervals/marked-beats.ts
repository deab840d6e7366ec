import { delineate } from '../../beats/delineation';
import { unmarkedWaves, type WaveMark, type WaveTable } from '../../beats/delineation/wave-table';
import { BeatLabel, beatRange, rrIntervalsS } from '../../model/beats';
import { isAfOrFlutter } from '../../model/episodes';
import { intervalBreaks } from '../../model/review';
import type { MethodInput } from '../method';
import type { SeriesName } from './result';

/** The paper times the start of each wave; its peak can be placed more exactly. */
const SERIES_MARKS: Record<SeriesName, WaveMark> = {
  PP: 'pPeakS',
  QQ: 'qS',
  RR: 'rS',
  SS: 'sS',
  TT: 'tPeakS',
  UU: 'uPeakS',
};

/** Differences of elapsed times carry rounding errors, which would turn ties into records. */
const MICROSECONDS = 1e6;

export interface MarkedBeats {
  waves: WaveTable;
  /** The rows of normal beats that directly follow a normal beat. */
  pairedRows: number[];
}

export interface PhaseIntervals {
  timeS: number[];
  intervalS: number[];
}

export function markBeats({ review, signal, span }: MethodInput): MarkedBeats {
  const { beats, unusable, episodes } = review;
  const { from, to } = beatRange(beats.timeS, span);
  const waves = signal
    ? delineate(signal, beats, span, { withoutP: episodes.filter(isAfOrFlutter), unusable })
    : unmarkedWaves(beats.timeS.slice(from, to));
  // Without a signal, or where the leads show no R wave, the beat's own time stands for it.
  if (waves.rS.filter(Number.isFinite).length < waves.rS.length / 2) waves.rS.set(waves.beatTimeS);

  const rrS = rrIntervalsS(waves.beatTimeS, intervalBreaks(review));
  const isNormal = (row: number): boolean => beats.label[from + row] === BeatLabel.normal;
  const pairedRows: number[] = [];
  for (let row = 1; row < rrS.length; row++) {
    if (rrS[row] > 0 && isNormal(row - 1) && isNormal(row)) pairedRows.push(row);
  }
  return { waves, pairedRows };
}

/** Eq. 1: the time between like phases of consecutive beats, wherever both have the wave. */
export function phaseIntervals({ waves, pairedRows }: MarkedBeats, name: SeriesName): PhaseIntervals {
  const marksS = waves[SERIES_MARKS[name]];
  const rows = pairedRows.filter((row) => marksS[row] > marksS[row - 1]);
  return {
    timeS: rows.map((row) => marksS[row]),
    intervalS: rows.map((row) => Math.round((marksS[row] - marksS[row - 1]) * MICROSECONDS) / MICROSECONDS),
  };
}
