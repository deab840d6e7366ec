import { QRS_REACH, qrsExtent } from './qrs-extent';

/** The window before the QRS is this many slopes, two samples apart: 190 ms, and 260 ms with their reach. */
const WINDOW_SLOPES = 12;
/** Samples left between the window and the QRS, whose onset would pass for a steady P wave. */
const GUARD = 2;
const SLOPE_REACH = 4;
/** Samples that a beat needs before its mark. */
export const P_WINDOW_REACH = QRS_REACH + GUARD + 2 * (WINDOW_SLOPES + SLOPE_REACH);
/** Each beat is compared with this many on either side. */
const NEIGHBOURS = 8;
/** The width of the QRS is measured anew after this many beats. */
const BEATS_AN_EXTENT = 96;
/** Slopes under a converter's step have no shape. */
const SILENCE_MV = 0.004;

/** What is measured before each beat. */
export const PWave = {
  /** Mean correlation with the beats on the side that it is most like: near 0 in AF, near 1 in sinus rhythm. */
  match: 0,
  /** Correlation with the mean of both sides, which stays high for sinus beats among ectopic ones. */
  fit: 1,
  /** The size of what is there, as a share of itself and the QRS. Large sizes are noise, or a T wave. */
  size: 2,
  /** The share of it that is too fast to be atrial. */
  roughness: 3,
} as const;
export const P_WAVE_MEASURES = 4;

/** Writes the slopes before a QRS onset, without trend and of unit length, and returns their length in mV. */
function windowShape(leadMv: Float32Array, onset: number, shapes: Float32Array, at: number): number {
  let i = onset - GUARD - 2 * (WINDOW_SLOPES + SLOPE_REACH - 1) + 1;
  // The difference of two 31 ms means keeps 5-20 Hz, and drops baseline and mains.
  let first = leadMv[i] + leadMv[i + 1];
  let second = leadMv[i + 2] + leadMv[i + 3];
  let third = leadMv[i + 4] + leadMv[i + 5];
  let sum = 0;
  let square = 0;
  for (let k = 0; k < WINDOW_SLOPES; k++, i += 2) {
    const fourth = leadMv[i + 6] + leadMv[i + 7];
    const slope = (third + fourth - first - second) / SLOPE_REACH;
    shapes[at + k] = slope;
    sum += slope;
    square += slope * slope;
    first = second;
    second = third;
    third = fourth;
  }
  const mean = sum / WINDOW_SLOPES;
  const lengthMv = Math.sqrt(square - sum * mean + SILENCE_MV ** 2 * WINDOW_SLOPES);
  const scale = 1 / lengthMv;
  for (let k = at; k < at + WINDOW_SLOPES; k++) shapes[k] = (shapes[k] - mean) * scale;
  return lengthMv / Math.sqrt(WINDOW_SLOPES);
}

/** The mean bend from sample to sample before a QRS onset: muscle noise, which atrial waves lack. */
function bendMv(leadMv: Float32Array, onset: number): number {
  let sum = 0;
  for (let k = 1, i = onset - GUARD - 2; k <= WINDOW_SLOPES; k++, i -= 2) {
    sum += Math.abs(leadMv[i - 1] - 2 * leadMv[i] + leadMv[i + 1]);
  }
  return sum / WINDOW_SLOPES;
}

const before = new Float64Array(WINDOW_SLOPES);
const after = new Float64Array(WINDOW_SLOPES);

/** Near the ends a side has fewer beats; a very few must not match by chance. */
const sideCount = (available: number): number => Math.max(NEIGHBOURS / 2, Math.min(NEIGHBOURS, available));

/** `shapes` has `NEIGHBOURS + 1` empty rows at each end. */
function compareWithNeighbours(shapes: Float32Array, beatCount: number, measures: Float32Array): void {
  const reach = NEIGHBOURS * WINDOW_SLOPES;
  before.fill(0);
  after.fill(0);
  for (let k = 0; k < reach; k++) after[k % WINDOW_SLOPES] += shapes[reach + WINDOW_SLOPES + k];
  for (let beat = 0; beat < beatCount; beat++) {
    const own = reach + (beat + 1) * WINDOW_SLOPES;
    let likeBefore = 0;
    let likeAfter = 0;
    let square = 0;
    for (let k = 0; k < WINDOW_SLOPES; k++) {
      const value = shapes[own + k];
      const earlier = (before[k] +=
        shapes[own + k - WINDOW_SLOPES] - shapes[own + k - WINDOW_SLOPES - reach]);
      const later = (after[k] += shapes[own + k + reach] - value);
      likeBefore += value * earlier;
      likeAfter += value * later;
      square += (earlier + later) * (earlier + later);
    }
    const matchBefore = likeBefore / sideCount(beat);
    const matchAfter = likeAfter / sideCount(beatCount - 1 - beat);
    measures[beat * P_WAVE_MEASURES + PWave.match] = Math.max(matchBefore, matchAfter);
    measures[beat * P_WAVE_MEASURES + PWave.fit] = (likeBefore + likeAfter) / Math.sqrt(square + 1);
  }
}

/** The `PWave` measures of one lead, a row for each of `marks`. */
export function measurePWaves(leadMv: Float32Array, marks: Int32Array): Float32Array {
  const shapes = new Float32Array((marks.length + 2 * (NEIGHBOURS + 1)) * WINDOW_SLOPES);
  const measures = new Float32Array(marks.length * P_WAVE_MEASURES);
  let extent = qrsExtent(leadMv, marks.subarray(0, BEATS_AN_EXTENT));
  for (let beat = 0; beat < marks.length; beat++) {
    if (beat > 0 && beat % BEATS_AN_EXTENT === 0) {
      const from = Math.min(beat, marks.length - BEATS_AN_EXTENT);
      extent = qrsExtent(leadMv, marks.subarray(from, from + BEATS_AN_EXTENT));
    }
    const onset = marks[beat] - extent.before;
    const sizeMv = windowShape(leadMv, onset, shapes, (beat + NEIGHBOURS + 1) * WINDOW_SLOPES);
    const bend = bendMv(leadMv, onset);
    measures[beat * P_WAVE_MEASURES + PWave.size] = sizeMv / (sizeMv + extent.slopeMv);
    measures[beat * P_WAVE_MEASURES + PWave.roughness] = bend / (bend + sizeMv);
  }
  compareWithNeighbours(shapes, marks.length, measures);
  return measures;
}
