// What lies before each QRS complex, at 128 Hz. A row of measures is match, fit, size and roughness: see ../p-waves.ts.

import { floatAt, laneSum } from '../../../kernels/assembly/lanes';
import { qrsBefore, takeQrsProfile } from './qrs-extent';

/** The window before the QRS is this many slopes, two samples apart: 190 ms, and 260 ms with their reach. */
const WINDOW_SLOPES = 12;
const SHAPE_BYTES = 4 * WINDOW_SLOPES;
const ROW_BYTES = 4 * 4;
/** Samples left between the window and the QRS, whose onset would pass for a steady P wave. */
const GUARD = 2;
const SLOPE_REACH = 4;
/** Each beat is compared with this many on either side. */
const NEIGHBOURS = 8;
/** The width of the QRS is measured anew after this many beats. */
const BEATS_AN_EXTENT = 96;
/** Slopes under a converter's step have no shape. */
const SILENCE_MV: f32 = 0.004;

function sumOfFour(lead: usize, first: i32): f32 {
  return laneSum(v128.load(lead + 4 * first));
}

/** Writes the slopes before a QRS onset, without trend and of unit length, and returns their size in mV. */
function windowShape(lead: usize, onset: i32, shape: usize): f32 {
  const first = onset - GUARD - 2 * (WINDOW_SLOPES + SLOPE_REACH - 1) + 1;
  let sum: f32 = 0;
  for (let k = 0; k < WINDOW_SLOPES; k++) {
    // The difference of two 31 ms means keeps 5-20 Hz, and drops baseline and mains.
    const slope =
      (sumOfFour(lead, first + 2 * k + SLOPE_REACH) - sumOfFour(lead, first + 2 * k)) / <f32>SLOPE_REACH;
    store<f32>(shape + 4 * k, slope);
    sum += slope;
  }
  const mean = sum / <f32>WINDOW_SLOPES;
  let square = SILENCE_MV * SILENCE_MV * <f32>WINDOW_SLOPES;
  for (let k = 0; k < WINDOW_SLOPES; k++) square += (floatAt(shape, k) - mean) * (floatAt(shape, k) - mean);
  const scale: f32 = 1 / sqrt(square);
  for (let k = 0; k < WINDOW_SLOPES; k++) store<f32>(shape + 4 * k, (floatAt(shape, k) - mean) * scale);
  return sqrt(square / <f32>WINDOW_SLOPES);
}

/** The mean bend from sample to sample before a QRS onset: muscle noise, which atrial waves lack. */
function bendMv(lead: usize, onset: i32): f32 {
  let sum: f32 = 0;
  for (let k = 1; k <= WINDOW_SLOPES; k++) {
    const i = onset - GUARD - 2 * k;
    sum += abs(floatAt(lead, i - 1) - 2 * floatAt(lead, i) + floatAt(lead, i + 1));
  }
  return sum / <f32>WINDOW_SLOPES;
}

function sumOfShapes(column: usize, from: i32, to: i32): v128 {
  let sum = f32x4.splat(0);
  for (let beat = from; beat < to; beat++) sum = f32x4.add(sum, v128.load(column + SHAPE_BYTES * beat));
  return sum;
}

function compareWithNeighbours(shapes: usize, beat: i32, beatCount: i32, row: usize): void {
  const from = max(0, beat - NEIGHBOURS);
  const to = min(beatCount, beat + 1 + NEIGHBOURS);
  let likeBefore: f32 = 0;
  let likeAfter: f32 = 0;
  let square: f32 = 0;
  for (let column = shapes; column < shapes + SHAPE_BYTES; column += 16) {
    const own = v128.load(column + SHAPE_BYTES * beat);
    const earlier = sumOfShapes(column, from, beat);
    const later = sumOfShapes(column, beat + 1, to);
    const both = f32x4.add(earlier, later);
    likeBefore += laneSum(f32x4.mul(own, earlier));
    likeAfter += laneSum(f32x4.mul(own, later));
    square += laneSum(f32x4.mul(both, both));
  }
  // Near the ends a side has fewer beats; a very few must not match by chance.
  const matchBefore = likeBefore / <f32>max(NEIGHBOURS / 2, beat - from);
  const matchAfter = likeAfter / <f32>max(NEIGHBOURS / 2, to - beat - 1);
  store<f32>(row, max(matchBefore, matchAfter));
  store<f32>(row + 4, (likeBefore + likeAfter) / sqrt<f32>(square + 1));
}

/** Writes a row of `measures` for each mark, from a window moved `earlier` samples back. `shapes` is room to work in. */
export function measurePWaves(
  lead: usize,
  marks: usize,
  count: i32,
  earlier: i32,
  shapes: usize,
  measures: usize,
): void {
  let qrsSlopeMv: f32 = 0;
  let before = 0;
  for (let beat = 0; beat < count; beat++) {
    if (beat % BEATS_AN_EXTENT === 0) {
      const from = max(0, min(beat, count - BEATS_AN_EXTENT));
      qrsSlopeMv = takeQrsProfile(lead, marks + 4 * from, min(count, BEATS_AN_EXTENT));
      before = qrsBefore();
    }
    const onset = load<i32>(marks + 4 * beat) - before - earlier;
    const sizeMv = windowShape(lead, onset, shapes + SHAPE_BYTES * beat);
    const bend = bendMv(lead, onset);
    store<f32>(measures + ROW_BYTES * beat + 8, sizeMv / (sizeMv + qrsSlopeMv));
    store<f32>(measures + ROW_BYTES * beat + 12, bend / (bend + sizeMv));
  }
  for (let beat = 0; beat < count; beat++)
    compareWithNeighbours(shapes, beat, count, measures + ROW_BYTES * beat);
}
