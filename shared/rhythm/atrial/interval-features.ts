/** The rhythm is judged once for each step of this many intervals. */
export const STEP_INTERVALS = 4;

/** What is measured at each interval, and then averaged over each window. */
const Trait = {
  level: 0,
  steady: 1,
  change: 2,
  jump: 3,
  changeOverTwo: 4,
  changeOverThree: 5,
  medianChange: 6,
  medianSteady: 7,
  bend: 8,
  turn: 9,
  pairMismatch: 10,
  pairRepeats: 11,
  alike: 12,
  prematureThenPause: 13,
  steadyRun: 14,
  offMedian: 15,
} as const;
const TRAIT_COUNT = 16;

/** In steps before and after the one that is judged. One-sided windows keep onsets sharp. */
const WINDOWS = [
  { before: 1, after: 1 },
  { before: 7, after: 0 },
  { before: 0, after: 7 },
  { before: 40, after: 40 },
];
const REACH_STEPS = 40;
export const INTERVAL_FEATURE_COUNT = TRAIT_COUNT * WINDOWS.length;

// Differences of logarithms: 0.03 is 3 %.
const ALIKE_WITHIN = 0.04;
const CHANGE_CAP = 0.15;
const JUMP_CAP = 0.6;
/** How far back a repeat of the last two intervals is sought. */
const PATTERN_REACH = 6;
const HISTORY = PATTERN_REACH + 1;

const lesser = (a: number, b: number): number => (a + b - Math.abs(a - b)) / 2;
const greater = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;
const middle = (a: number, b: number, c: number): number => greater(lesser(a, b), lesser(greater(a, b), c));
/** 1 for no difference, falling to 0. Unlike a threshold, it does not depend on the recorder's time step. */
const likeness = (difference: number): number => greater(0, 1 - difference / ALIKE_WITHIN);

/** Adds the traits of the interval `x[i]` to `sums`, from `at` on. */
function addTraits(x: Float32Array, i: number, sums: Float64Array, at: number): void {
  const step = x[i] - x[i - 1];
  const stepBefore = x[i - 1] - x[i - 2];
  const change = Math.abs(step);
  const changeBefore = Math.abs(stepBefore);
  sums[at + Trait.level] += x[i];
  sums[at + Trait.steady] += likeness(change);
  sums[at + Trait.steadyRun] += likeness(greater(change, changeBefore) / 2);
  sums[at + Trait.change] += lesser(change, CHANGE_CAP);
  sums[at + Trait.jump] += lesser(change, JUMP_CAP);

  // Bigeminy and trigeminy come back to the same length; sinus arrhythmia bends slowly and seldom turns.
  sums[at + Trait.changeOverTwo] += lesser(Math.abs(x[i] - x[i - 2]), CHANGE_CAP);
  sums[at + Trait.changeOverThree] += lesser(Math.abs(x[i] - x[i - 3]), CHANGE_CAP);
  sums[at + Trait.bend] += lesser(Math.abs(step - stepBefore), CHANGE_CAP);
  sums[at + Trait.turn] += (step * stepBefore) / (change * changeBefore + ALIKE_WITHIN ** 2 / 4);

  // A median of three removes lone ectopic beats (Petrėnas, Marozas and Sörnmo, 2015).
  const median = middle(x[i], x[i - 1], x[i - 2]);
  const medianChange = Math.abs(median - middle(x[i - 3], x[i - 4], x[i - 5]));
  sums[at + Trait.medianChange] += lesser(medianChange, CHANGE_CAP);
  sums[at + Trait.medianSteady] += likeness(medianChange);
  sums[at + Trait.offMedian] += lesser(greater(0, x[i - 1] - median), JUMP_CAP);

  // An ectopic beat is early, is followed by a pause, and then the old length returns.
  const dip = lesser(x[i - 3], x[i - 1]) - x[i - 2];
  sums[at + Trait.prematureThenPause] +=
    lesser(greater(0, dip), CHANGE_CAP) * likeness(Math.abs(x[i] - x[i - 3]) / 2);

  // Any pattern repeats pairs of intervals, and AF does not: the idea of sample entropy.
  let mismatch = CHANGE_CAP;
  let alike = 0;
  for (let lag = 1; lag <= PATTERN_REACH; lag++) {
    const difference = Math.abs(x[i] - x[i - lag]);
    alike += likeness(difference);
    mismatch = lesser(mismatch, greater(difference, Math.abs(x[i - 1] - x[i - 1 - lag])));
  }
  sums[at + Trait.pairMismatch] += mismatch;
  sums[at + Trait.pairRepeats] += likeness(mismatch);
  sums[at + Trait.alike] += alike;
}

/** `count` values from `first` on, with the series mirrored at its ends. */
function mirrored(values: Float32Array, first: number, count: number): Float32Array {
  if (first >= 0 && first + count <= values.length) return values.subarray(first, first + count);
  const period = Math.max(1, 2 * (values.length - 1));
  const padded = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const phase = Math.abs(first + i) % period;
    padded[i] = values[Math.min(phase, period - phase)];
  }
  return padded;
}

/** Row `k` holds the sums of the traits over the `k` steps from `firstStep` on. */
function runningSums(logLength: Float32Array, firstStep: number, stepCount: number): Float64Array {
  // Traits look back about two intervals on average, so each is taken that much later.
  const first = firstStep * STEP_INTERVALS + 2 - HISTORY;
  const x = mirrored(logLength, first, stepCount * STEP_INTERVALS + HISTORY);
  const sums = new Float64Array((stepCount + 1) * TRAIT_COUNT);
  for (let step = 0; step < stepCount; step++) {
    const at = (step + 1) * TRAIT_COUNT;
    for (let trait = at; trait < at + TRAIT_COUNT; trait++) sums[trait] = sums[trait - TRAIT_COUNT];
    for (let k = 0; k < STEP_INTERVALS; k++) addTraits(x, HISTORY + step * STEP_INTERVALS + k, sums, at);
  }
  return sums;
}

export const stepCountOf = (intervalCount: number): number => Math.ceil(intervalCount / STEP_INTERVALS);

/** A row of features for each of `stepCount` steps from `firstStep` on: each trait's mean over each window. */
export function intervalFeatures(
  logLength: Float32Array,
  firstStep = 0,
  stepCount = stepCountOf(logLength.length),
  into = new Float32Array(stepCount * INTERVAL_FEATURE_COUNT),
): Float32Array {
  const sums = runningSums(logLength, firstStep - REACH_STEPS, stepCount + 2 * REACH_STEPS);
  for (const [window, { before, after }] of WINDOWS.entries()) {
    const share = 1 / ((before + after + 1) * STEP_INTERVALS);
    for (let step = 0; step < stepCount; step++) {
      const from = (REACH_STEPS + step - before) * TRAIT_COUNT;
      const to = (REACH_STEPS + step + after + 1) * TRAIT_COUNT;
      const at = step * INTERVAL_FEATURE_COUNT + window * TRAIT_COUNT;
      for (let trait = 0; trait < TRAIT_COUNT; trait++) {
        into[at + trait] = (sums[to + trait] - sums[from + trait]) * share;
      }
    }
  }
  return into;
}
