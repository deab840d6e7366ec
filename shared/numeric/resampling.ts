import { filled, kernel, type Written } from '../kernels';
import { CUBIC_REACH, cubicKernel } from './interpolation';
import { PHASE_COUNT } from './phases';

const resampleBridged =
  kernel<
    [
      samples: Float32Array,
      table: Float32Array,
      taps: number,
      position: number,
      step: number,
      Written<Float32Array>,
    ]
  >('resampleBridged');

const phaseTables = new Map<number, Float32Array>();

/** The weights of `2 * reach` samples for each phase, from the kernel widened `stretch` times. */
function phaseTable(stretch: number, reach: number): Float32Array {
  let table = phaseTables.get(stretch);
  if (table) return table;
  table = new Float32Array(PHASE_COUNT * 2 * reach);
  for (let phase = 0; phase < PHASE_COUNT; phase++) {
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
 * which stops what would fold onto the low frequencies. Gaps become straight lines, and the ends stay level.
 */
export function resample(samples: Float32Array, position: number, step: number, count: number): Float32Array {
  const stretch = Math.max(1, step);
  // The kernel takes whole vectors, and two at least.
  const reach = Math.max(4, 2 * Math.ceil((CUBIC_REACH * stretch) / 2));
  const resampled = new Float32Array(count);
  resampleBridged(samples, phaseTable(stretch, reach), 2 * reach, position, step, filled(resampled));
  return resampled;
}
