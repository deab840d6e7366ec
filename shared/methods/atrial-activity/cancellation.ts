// Average beat subtraction, with a template for each beat shape.
import type { AlignedBeat, LikeBeats } from '../../beats/averaging/like-beats';
import type { Excerpt } from '../../model/signal';
import { readShifted } from '../../numeric/interpolation';

/** A template starts this long before the beat's time, ahead of any QRS onset. */
export const BEFORE_BEAT_S = 0.1;
/** It ends after the T wave, fading out so that it leaves no step. */
const AFTER_BEAT_S = 0.6;
const FADE_S = 0.12;
/** Breathing changes the size of the complex; this much of it to each side is fitted beat by beat. */
const QRS_REACH_S = 0.07;
/** The mean of fewer beats holds as much atrial activity as it would uncover. */
export const LEAST_TEMPLATE_BEATS = 3;

/** A beat's part of the excerpt: from a fractional sample to the next QRS complex, or the template's end. */
interface Reach {
  start: number;
  length: number;
}

function averageBeat(samples: Float32Array, reaches: Reach[], length: number, fade: number): Float32Array {
  const template = new Float32Array(length);
  const counts = new Uint16Array(length);
  const beat = new Float32Array(length);
  for (const reach of reaches) {
    readShifted(samples, reach.start, beat);
    for (let i = 0; i < reach.length; i++) {
      template[i] += beat[i];
      counts[i]++;
    }
  }
  const isoelectricMv = template[0] / counts[0];
  let known = 0;
  for (; known < length && counts[known] >= LEAST_TEMPLATE_BEATS; known++) {
    template[known] = template[known] / counts[known] - isoelectricMv;
  }
  template.fill(template[known - 1] ?? 0, known);
  const fadeEnd = Math.min(length, known + fade);
  for (let i = fadeEnd - fade; i < length; i++) template[i] *= Math.max(0, (fadeEnd - i) / fade);
  return template;
}

/**
 * Takes away what is left of the complex where its size differs from the template's. The fit is made on slopes,
 * in which the slow atrial waves weigh little.
 */
function subtractSizeChange(
  residual: Float32Array,
  template: Float32Array,
  centre: number,
  reach: number,
): void {
  const end = Math.min(residual.length, centre + reach);
  let product = 0;
  let energy = 0;
  for (let i = centre - reach; i < end; i++) {
    const slope = template[i] - template[i - 1];
    product += slope * (residual[i] - residual[i - 1]);
    energy += slope * slope;
  }
  if (energy === 0) return;
  for (let i = centre - reach; i < end; i++) {
    const taper = 1 - ((i - centre) / reach) ** 4;
    residual[i] -= (product / energy) * taper * template[i];
  }
}

/** Subtracts from the excerpt, in place, the average of a group from each of its beats, up to the next QRS. */
export function cancelBeats(
  { startS, sampleRateHz, leadsMv }: Excerpt,
  { members }: LikeBeats,
  beatTimesS: Float64Array,
): void {
  const before = Math.round(BEFORE_BEAT_S * sampleRateHz);
  const length = before + Math.round(AFTER_BEAT_S * sampleRateHz);
  const reachOf = ({ index, position }: AlignedBeat): Reach => {
    const next = ((beatTimesS[index + 1] ?? Infinity) - startS) * sampleRateHz;
    const end = Math.min(Math.ceil(next) - before, leadsMv[0].length);
    return {
      start: position - before,
      length: Math.max(1, Math.min(length, end - Math.ceil(position - before))),
    };
  };
  const reaches = members.map(reachOf);
  const shifted = new Float32Array(length);
  for (const samples of leadsMv) {
    const template = averageBeat(samples, reaches, length, Math.round(FADE_S * sampleRateHz));
    for (const reach of reaches) {
      const first = Math.ceil(reach.start);
      const residual = samples.subarray(first, first + reach.length);
      readShifted(template, first - reach.start, shifted);
      for (let i = 0; i < residual.length; i++) residual[i] -= shifted[i];
      subtractSizeChange(residual, shifted, before, Math.round(QRS_REACH_S * sampleRateHz));
    }
  }
}
