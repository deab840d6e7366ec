import { addProduct, at, laneSum } from './lanes';

/** A shape is this many slopes of one lead. It is passed by the address of its middle. */
const SHAPE = 32;
const HALF = SHAPE / 2;
/** Shifts run from −6 to 5 samples. */
const SHIFTS = 12;
const FIRST_SHIFT = -6;

const scores = memory.data(4 * SHIFTS, 16);

function product(a: usize, b: usize): f32 {
  let sum = f32x4.splat(0);
  for (let i = -HALF; i < HALF; i += 4) sum = addProduct(sum, v128.load(at(a, i)), v128.load(at(b, i)));
  return laneSum(sum);
}

function addScores(slopes: usize, shape: usize, weight: f32): void {
  let early = f32x4.splat(0);
  let middle = early;
  let late = early;
  for (let i = -HALF; i < HALF; i++) {
    const value = v128.load32_splat(at(shape, i));
    const from = at(slopes, i + FIRST_SHIFT);
    early = addProduct(early, value, v128.load(from));
    middle = addProduct(middle, value, v128.load(from, 16));
    late = addProduct(late, value, v128.load(from, 32));
  }
  const weights = f32x4.splat(weight);
  v128.store(scores, addProduct(v128.load(scores), weights, early));
  v128.store(scores, addProduct(v128.load(scores, 16), weights, middle), 16);
  v128.store(scores, addProduct(v128.load(scores, 32), weights, late), 32);
}

/**
 * Slides a shape along the slopes of two leads. Returns the weighted cosine at the best shift, and writes to `result`
 * that shift, refined by a parabola, and for each lead the products slopes·shape, shape·shape and slopes·slopes.
 */
export function matchShape(
  slopesA: usize,
  shapeA: usize,
  weightA: f32,
  slopesB: usize,
  shapeB: usize,
  weightB: f32,
  result: usize,
): f32 {
  for (let i = 0; i < SHIFTS; i += 4) v128.store(at(scores, i), f32x4.splat(0));
  addScores(slopesA, shapeA, weightA);
  addScores(slopesB, shapeB, weightB);
  let best = 0;
  let top = load<f32>(scores);
  for (let i = 1; i < SHIFTS; i++) {
    const score = load<f32>(at(scores, i));
    best = select(i, best, score > top);
    top = select(score, top, score > top);
  }
  let fraction: f32 = 0;
  if (best > 0 && best < SHIFTS - 1) {
    const rise = top - load<f32>(at(scores, best - 1));
    fraction = rise / (rise + top - load<f32>(at(scores, best + 1))) - 0.5;
  }
  store<f32>(result, <f32>(best + FIRST_SHIFT) + fraction);
  storeProducts(at(slopesA, best + FIRST_SHIFT), shapeA, at(result, 1));
  storeProducts(at(slopesB, best + FIRST_SHIFT), shapeB, at(result, 4));
  const shapeEnergy = weightA * load<f32>(at(result, 2)) + weightB * load<f32>(at(result, 5));
  const slopeEnergy = weightA * load<f32>(at(result, 3)) + weightB * load<f32>(at(result, 6));
  return top / (sqrt(shapeEnergy) * sqrt(slopeEnergy) + 1e-9);
}

function storeProducts(slopes: usize, shape: usize, result: usize): void {
  store<f32>(result, product(slopes, shape));
  store<f32>(result, product(shape, shape), 4);
  store<f32>(result, product(slopes, slopes), 8);
}

/** Moves a shape towards the slopes by `share` of the way. */
export function blendShape(shape: usize, slopes: usize, share: f32): void {
  for (let i = -HALF; i < HALF; i += 4) {
    const old = v128.load(at(shape, i));
    v128.store(at(shape, i), addProduct(old, f32x4.splat(share), f32x4.sub(v128.load(at(slopes, i)), old)));
  }
}

/** The mean square of the differences between `count` values and as many others. */
export function meanSquareDifference(values: usize, others: usize, count: i32): f32 {
  let sum: f32 = 0;
  for (let i = 0; i < count; i++) {
    const difference = load<f32>(at(values, i)) - load<f32>(at(others, i));
    sum += difference * difference;
  }
  return sum / <f32>count;
}
