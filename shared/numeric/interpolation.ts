/** Positions between two samples are told apart to this many steps. */
const PHASE_COUNT = 64;
/** The cubic kernel reaches this many samples to each side. */
const CUBIC_REACH = 2;

/** The cubic convolution kernel of Keys, 1981, with a = −1/2. */
function cubicKernel(offset: number): number {
  const distance = Math.abs(offset);
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < CUBIC_REACH ? ((2.5 - 0.5 * distance) * distance - 4) * distance + 2 : 0;
}

/** Fills `into` with the signal from a fractional `position` on. Beyond its ends the signal stays level. */
export function readShifted(samples: Float32Array, position: number, into: Float32Array): Float32Array {
  const whole = Math.floor(position);
  const fraction = position - whole;
  const weight0 = cubicKernel(fraction + 1);
  const weight1 = cubicKernel(fraction);
  const weight2 = cubicKernel(fraction - 1);
  const weight3 = cubicKernel(fraction - 2);
  const last = samples.length - 1;
  for (let i = 0; i < into.length; i++) {
    const at = whole + i;
    into[i] =
      at >= 1 && at + 2 <= last
        ? weight0 * samples[at - 1] +
          weight1 * samples[at] +
          weight2 * samples[at + 1] +
          weight3 * samples[at + 2]
        : samples[Math.max(0, Math.min(last, at))];
  }
  return into;
}

const phaseTables = new Map<number, Float32Array>();

/** The weights of `2 * reach` samples for each phase, from the kernel widened `stretch` times. */
function phaseTable(stretch: number, reach: number): Float32Array {
  let table = phaseTables.get(stretch);
  if (table) return table;
  table = new Float32Array((PHASE_COUNT + 1) * 2 * reach);
  for (let phase = 0; phase <= PHASE_COUNT; phase++) {
    const weights = table.subarray(phase * 2 * reach, (phase + 1) * 2 * reach);
    let total = 0;
    for (let tap = 0; tap < weights.length; tap++) {
      weights[tap] = cubicKernel((tap - reach + 1 - phase / PHASE_COUNT) / stretch);
      total += weights[tap];
    }
    for (let tap = 0; tap < weights.length; tap++) weights[tap] /= total;
  }
  phaseTables.set(stretch, table);
  return table;
}

/**
 * `count` values, `step` samples apart, from a fractional `position` on. Where the rate falls the kernel widens,
 * which stops what would fold onto the low frequencies.
 */
export function resample(samples: Float32Array, position: number, step: number, count: number): Float32Array {
  const stretch = Math.max(1, step);
  const reach = Math.ceil(CUBIC_REACH * stretch);
  const tapCount = 2 * reach;
  const table = phaseTable(stretch, reach);
  const resampled = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const exact = position + i * step;
    const whole = Math.floor(exact);
    const first = whole - reach + 1;
    if (first < 0 || first + tapCount > samples.length) {
      resampled[i] = samples[Math.max(0, Math.min(samples.length - 1, whole))];
      continue;
    }
    const weights = (((exact - whole) * PHASE_COUNT + 0.5) | 0) * tapCount;
    let total = 0;
    for (let tap = 0; tap < tapCount; tap++) total += table[weights + tap] * samples[first + tap];
    resampled[i] = total;
  }
  return resampled;
}

/** The fractional index of the greatest value, from the parabola through it and its neighbours. */
export function summit(values: ArrayLike<number>, from = 0, to = values.length): number {
  let best = from;
  for (let i = from + 1; i < to; i++) if (values[i] > values[best]) best = i;
  if (best === from || best === to - 1) return best;
  const bend = values[best - 1] - 2 * values[best] + values[best + 1];
  return bend < 0 ? best + (values[best - 1] - values[best + 1]) / (2 * bend) : best;
}
