import { finiteValues, quantileOfSorted } from '../../numeric/statistics';
import type { MarkedBeats } from './marked-beats';
import type { PhaseIntervalsResult, WaveDuration } from './result';

const LEAST_BEATS = 5;
/** A duration that can be read in fewer of the beats would rest on the odd ones. */
const LEAST_SHARE = 0.25;

/** PR, QRS, QT and QTc. Each beat's QT is corrected by the interval before it. */
export function waveDurations({ waves, pairedRows }: MarkedBeats): PhaseIntervalsResult['durations'] {
  const summarise = (durationS: (row: number) => number): WaveDuration | null => {
    const sortedS = finiteValues(pairedRows.map(durationS)).sort();
    if (sortedS.length < Math.max(LEAST_BEATS, LEAST_SHARE * pairedRows.length)) return null;
    const quantileMs = (share: number): number => Math.round(1000 * quantileOfSorted(sortedS, share));
    return {
      medianMs: quantileMs(0.5),
      lowerQuartileMs: quantileMs(0.25),
      upperQuartileMs: quantileMs(0.75),
      beatCount: sortedS.length,
    };
  };
  const qtS = (row: number): number => waves.tEndS[row] - waves.qrsOnsetS[row];
  const rrS = (row: number): number => waves.beatTimeS[row] - waves.beatTimeS[row - 1];
  return {
    pr: summarise((row) => waves.qrsOnsetS[row] - waves.pOnsetS[row]),
    qrs: summarise((row) => waves.qrsEndS[row] - waves.qrsOnsetS[row]),
    qt: summarise(qtS),
    qtcBazett: summarise((row) => qtS(row) / Math.sqrt(rrS(row))),
    qtcFridericia: summarise((row) => qtS(row) / Math.cbrt(rrS(row))),
  };
}
