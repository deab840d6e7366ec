// How well one lead can be read, second by second: the height of its beats against the noise between them.
import type { FaultySpan } from '../../model/quality';
import { lengthS, type Span, union } from '../../model/span';
import { clamp } from '../../numeric/statistics';
import type { LeadEnvelope } from '../detection/envelopes';
import { FLOAT_BYTES, kernels } from '../detection/workspace';
import { WORKING_RATE_HZ } from '../working-chunk';
import { CELLS_PER_S } from './dropouts';

/** Noise alone has crests about this many times as high as its valleys. */
const UNREADABLE_CONTRAST = 3.5;
const CLEAN_CONTRAST = 12;
/** Further than this from a beat, a lead's level is that of its noise, and the beats before stand in for it. */
const BEAT_REACH_S = 1.5;
/** At shorter intervals wide beats leave no valleys, and noise is what differs from one cycle to the next. */
const FAST_INTERVAL_S = 0.6;
/** Noise whose slopes differ between cycles by 1, as root mean square, has valleys about this high. */
const VALLEY_PER_DIFFERENCE = 0.7;
const NOISY_QUALITY = 0.1;
const LEAST_NOISY_S = 3;

/** The noise that a cycle shows against the next. `timesS[beat + 1]` must exist. */
function noiseBetweenCycles(
  { slopes }: LeadEnvelope,
  timesS: Float64Array,
  beat: number,
  startS: number,
): number {
  const interval = Math.round((timesS[beat + 1] - timesS[beat]) * WORKING_RATE_HZ);
  const first = Math.round((timesS[beat] - startS) * WORKING_RATE_HZ - interval / 2);
  if (interval < 1 || first < 0 || first + 2 * interval > slopes.length) return Infinity;
  const address = slopes.byteOffset + FLOAT_BYTES * first;
  return (
    VALLEY_PER_DIFFERENCE *
    Math.sqrt(kernels.meanSquareDifference(address, address + FLOAT_BYTES * interval, interval))
  );
}

/** For each second from `startS`: 0 for unreadable to 1 for clean. A quiet lead stays clean through a pause. */
export function rateLead(
  lead: LeadEnvelope,
  timesS: Float64Array,
  startS: number,
  unusable: Span[],
): Float32Array {
  const { levels, noises } = lead;
  const quality = new Float32Array(levels.length / CELLS_PER_S);
  let level = lead.usualLevel;
  let beat = 0;
  for (let second = 0; second < quality.length; second++) {
    const middleS = startS + second + 0.5;
    const cell = second * CELLS_PER_S + CELLS_PER_S / 2;
    while (beat + 1 < timesS.length && timesS[beat + 1] < middleS) beat++;
    const isInterval = beat + 1 < timesS.length;
    const intervalS = isInterval ? timesS[beat + 1] - timesS[beat] : Infinity;
    if (intervalS < 2 * BEAT_REACH_S) level = levels[cell];
    let noise = noises[cell];
    if (level < CLEAN_CONTRAST * noise && intervalS < FAST_INTERVAL_S) {
      noise = Math.min(noise, noiseBetweenCycles(lead, timesS, beat, startS));
    }
    const contrast = level / noise;
    quality[second] =
      contrast >= CLEAN_CONTRAST
        ? 1
        : Math.max(
            0,
            Math.log(contrast / UNREADABLE_CONTRAST) / Math.log(CLEAN_CONTRAST / UNREADABLE_CONTRAST),
          );
  }
  const secondAt = (timeS: number): number => clamp(Math.round(timeS - startS), 0, quality.length);
  for (const span of [...lead.dropouts, ...unusable])
    quality.fill(0, secondAt(span.startS), secondAt(span.endS));
  return quality;
}

export function noisySpansOf(quality: Float32Array, startS: number): FaultySpan[] {
  const seconds: Span[] = [];
  for (let second = 0; second < quality.length; second++) {
    if (quality[second] < NOISY_QUALITY) seconds.push({ startS: startS + second, endS: startS + second + 1 });
  }
  return union(seconds, 1)
    .filter((span) => lengthS(span) >= LEAST_NOISY_S)
    .map((span) => ({ ...span, fault: 'noisy' }));
}
