import { at, laneMax, laneMin } from './lanes';

/** One line of the table of leads: the addresses of its arrays, and its usual level. */
@unmanaged
class Lead {
  samples!: usize;
  envelope!: usize;
  levels!: usize;
  noises!: usize;
  weights!: usize;
  usualLevel!: f32;
}

function leadOf(table: usize, index: i32): Lead {
  return changetype<Lead>(table + index * offsetof<Lead>());
}

function valueAt(array: usize, index: i32): f32 {
  return load<f32>(at(array, index));
}

/** `count` is a multiple of 4. */
function greatestOf(array: usize, first: i32, count: i32): f32 {
  let greatest = v128.load(at(array, first));
  for (let i = 4; i < count; i += 4) greatest = f32x4.pmax(greatest, v128.load(at(array, first + i)));
  return laneMax(greatest);
}

/**
 * Lists the frames that are the highest within 2 frames, reach `leastHeight`, and reach `leastShare` of the highest
 * within 6. `positions` gets the sample of each, by a parabola. Returns their number.
 */
export function findPeaks(
  joint: usize,
  count: i32,
  leastHeight: f32,
  leastShare: f32,
  frames: usize,
  positions: usize,
): i32 {
  let found = 0;
  for (let first = 0; first < count; first += 4) {
    const from = at(joint, first);
    const heights = v128.load(from);
    const before = f32x4.pmax(f32x4.pmax(v128.load(from - 8), v128.load(from - 4)), f32x4.splat(leastHeight));
    const after = f32x4.pmax(v128.load(from + 4), v128.load(from + 8));
    const lanes = i32x4.bitmask(v128.and(f32x4.gt(heights, before), f32x4.ge(heights, after)));
    for (let left = lanes; left; left &= left - 1) {
      const frame = first + ctz(left);
      const height = valueAt(joint, frame);
      if (height < leastShare * max(greatestOf(joint, frame - 6, 4), greatestOf(joint, frame + 3, 4)))
        continue;
      const rise = height - valueAt(joint, frame - 1);
      const fall = height - valueAt(joint, frame + 1);
      store<i32>(at(frames, found), frame);
      store<i32>(at(positions, found), (frame << 2) + <i32>min<f32>(3, (4 * rise) / (rise + fall)));
      found++;
    }
  }
  return found;
}

/** For each frame, the lead with the most weight, and of the others the one that stands highest above its noise. */
export function chooseLeads(
  table: usize,
  leadCount: i32,
  frames: usize,
  count: i32,
  bests: usize,
  seconds: usize,
): void {
  for (let i = 0; i < count; i++) {
    const frame = load<i32>(at(frames, i));
    const cell = frame >> 3;
    let best = 0;
    for (let index = 1; index < leadCount; index++) {
      if (valueAt(leadOf(table, index).weights, cell) > valueAt(leadOf(table, best).weights, cell))
        best = index;
    }
    let second = best;
    let highest: f32 = 0;
    for (let index = 0; index < leadCount; index++) {
      const lead = leadOf(table, index);
      const height = valueAt(lead.envelope, frame) / valueAt(lead.noises, cell);
      if (index == best || height <= highest) continue;
      second = index;
      highest = height;
    }
    store<i32>(at(bests, i), best);
    store<i32>(at(seconds, i), second);
  }
}

/** 8 values: the highest of an envelope in four ever wider windows on either side of a frame, out to 1.4 s. */
function describeSurroundings(envelope: usize, frame: i32, row: usize): void {
  store<f32>(row, greatestOf(envelope, frame - 43, 24));
  store<f32>(row, greatestOf(envelope, frame - 19, 8), 4);
  store<f32>(row, greatestOf(envelope, frame - 11, 4), 8);
  store<f32>(row, greatestOf(envelope, frame - 7, 4), 12);
  store<f32>(row, greatestOf(envelope, frame + 4, 4), 16);
  store<f32>(row, greatestOf(envelope, frame + 8, 4), 20);
  store<f32>(row, greatestOf(envelope, frame + 12, 8), 24);
  store<f32>(row, greatestOf(envelope, frame + 20, 24), 28);
}

/** 4 values: a lead's height at a frame, and what to compare it with. */
function describeHeight(lead: Lead, frame: i32, row: usize): void {
  store<f32>(row, valueAt(lead.envelope, frame));
  store<f32>(row, valueAt(lead.levels, frame >> 3), 4);
  store<f32>(row, valueAt(lead.noises, frame >> 3), 8);
  store<f32>(row, lead.usualLevel, 12);
}

/** The range of the 16 samples around a frame. */
function swing(lead: Lead, frame: i32): f32 {
  const first = at(lead.samples, (frame << 2) - 6);
  const a = v128.load(first);
  const b = v128.load(first, 16);
  const c = v128.load(first, 32);
  const d = v128.load(first, 48);
  return (
    laneMax(f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d))) -
    laneMin(f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)))
  );
}

/** Replaces values by nearly log2(value + 0.002): the bits of a float, read as an integer, are linear in each octave. */
function takeLogarithms(values: usize, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const bits = f32x4.convert_i32x4_s(f32x4.add(v128.load(at(values, i)), f32x4.splat(0.002)));
    v128.store(at(values, i), f32x4.sub(f32x4.mul(bits, f32x4.splat(1 / <f32>(1 << 23))), f32x4.splat(127)));
  }
}

const OUTLINE_FEATURES = 26;

/** A row for each frame: the joint envelope at and around it, and its size in the two chosen leads. */
export function describeOutlines(
  table: usize,
  joint: usize,
  frames: usize,
  bests: usize,
  seconds: usize,
  count: i32,
  rows: usize,
): void {
  for (let i = 0; i < count; i++) {
    const frame = load<i32>(at(frames, i));
    const best = leadOf(table, load<i32>(at(bests, i)));
    const second = leadOf(table, load<i32>(at(seconds, i)));
    const row = at(rows, i * OUTLINE_FEATURES);
    v128.store(row, v128.load(at(joint, frame - 3)));
    v128.store(at(row, 4), v128.load(at(joint, frame + 1)));
    describeSurroundings(joint, frame, at(row, 8));
    describeHeight(best, frame, at(row, 16));
    describeHeight(second, frame, at(row, 20));
    store<f32>(at(row, 24), swing(best, frame));
    store<f32>(at(row, 25), swing(second, frame));
  }
  takeLogarithms(rows, count * OUTLINE_FEATURES);
}

const FINE_STEPS = 32;
const COARSE_BEFORE = 6;
const COARSE_AFTER = 10;
const STEPS = FINE_STEPS + COARSE_BEFORE + COARSE_AFTER;

/**
 * One row of 60 for a lead: the steps between its samples within 125 ms of `position`, the steps between every fourth
 * sample from −310 to +440 ms, and its envelope. The steps are freed of size and polarity.
 */
export function describeWave(table: usize, index: i32, frame: i32, position: i32, row: usize): void {
  const lead = leadOf(table, index);
  const centre = at(lead.samples, position);
  const half = FINE_STEPS / 2;
  for (let i = 0; i < FINE_STEPS; i += 4) {
    v128.store(at(row, i), f32x4.sub(v128.load(at(centre, i - half + 1)), v128.load(at(centre, i - half))));
  }
  for (let i = 0; i < COARSE_BEFORE + COARSE_AFTER; i++) {
    const from = i < COARSE_BEFORE ? 4 * (i - COARSE_BEFORE) - half : 4 * (i - COARSE_BEFORE) + half;
    store<f32>(at(row, FINE_STEPS + i), (valueAt(centre, from + 4) - valueAt(centre, from)) / 2);
  }

  let bulge: f32 = 0;
  for (let i = 0; i < 4; i++)
    bulge += valueAt(centre, i - 1) - (valueAt(centre, -5 - i) + valueAt(centre, 6 + i)) / 2;
  const size = f32x4.splat(valueAt(lead.envelope, frame) / 4 + 0.001);
  const sign = f32x4.splat(bulge < 0 ? -1 : 1);
  for (let i = 0; i < STEPS; i += 4) {
    // Stays within ±1, so that a large neighbour cannot drown the rest.
    const steps = v128.load(at(row, i));
    v128.store(at(row, i), f32x4.div(f32x4.mul(sign, steps), f32x4.add(size, f32x4.abs(steps))));
  }
  describeSurroundings(lead.envelope, frame, at(row, STEPS));
  describeHeight(lead, frame, at(row, STEPS + 8));
  takeLogarithms(at(row, STEPS), 12);
}
