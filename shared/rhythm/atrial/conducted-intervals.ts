import { BeatLabel, type BeatTable, rrIntervalsS } from '../../model/beats';
import type { Span } from '../../model/span';

/** Outside this range an interval is a double detection or a gap, and says nothing of the atria. */
const SHORTEST_S = 0.2;
const LONGEST_S = 6;
/** Within this many beats of a true interval, ventricular beats are simply left out. */
const BEATS_BEFORE_SPANNING = 4;

/** The intervals that the atria decided, as columns. */
export interface ConductedIntervals {
  count: number;
  /** The natural logarithm of the length in seconds, so that differences are ratios at any heart rate. */
  logLength: Float32Array;
  firstBeat: Uint32Array;
  lastBeat: Uint32Array;
}

/**
 * Leaves out the intervals that touch a ventricular, paced or unknown beat, or unusable time. Ventricular bigeminy would leave
 * none, so there the mean interval across each ventricular beat stands in: it is steady in sinus rhythm and not in AF.
 */
export function conductedIntervals(beats: BeatTable, unusable: readonly Span[]): ConductedIntervals {
  const rrS = rrIntervalsS(beats.timeS, unusable);
  const logLength = new Float32Array(rrS.length);
  const firstBeat = new Uint32Array(rrS.length);
  const lastBeat = new Uint32Array(rrS.length);
  let count = 0;
  let previous = 0;
  let lastTrueInterval = 0;
  let sumS = 0;
  for (let beat = 1; beat < rrS.length; beat++) {
    sumS += rrS[beat];
    const label = beats.label[beat];
    // A pacemaker's timer says nothing of the atria, so no mean may be taken across it. Without a spike it is unknown.
    const mayBePaced = label === BeatLabel.paced || label === BeatLabel.unknown;
    if (mayBePaced) sumS = NaN;
    if (mayBePaced || label === BeatLabel.ventricular || label === BeatLabel.fusion) continue;
    const spanned = beat - previous;
    if (spanned === 1) lastTrueInterval = beat;
    const standsIn = spanned === 2 && beat - lastTrueInterval > BEATS_BEFORE_SPANNING;
    const lengthS = sumS / spanned;
    if ((spanned === 1 || standsIn) && lengthS >= SHORTEST_S && lengthS <= LONGEST_S) {
      logLength[count] = Math.log(lengthS);
      firstBeat[count] = previous;
      lastBeat[count++] = beat;
    }
    previous = beat;
    sumS = 0;
  }
  return {
    count,
    logLength: logLength.subarray(0, count),
    firstBeat: firstBeat.subarray(0, count),
    lastBeat: lastBeat.subarray(0, count),
  };
}
