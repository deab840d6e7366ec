import type { Excerpt } from '@shared/model/signal';

/** They change only what is drawn. */
export interface DisplayFilters {
  baseline: boolean;
  muscle: boolean;
  mainsHz: 50 | 60 | null;
}

export const BASELINE_HZ = 0.5;
export const MUSCLE_HZ = 40;
const MAINS_QUALITY = 10;

interface Biquad {
  b: number[];
  a: number[];
}

/** From Bristow-Johnson's Audio EQ Cookbook. */
function biquad(
  kind: 'highPass' | 'lowPass' | 'notch',
  cyclesPerSample: number,
  quality = Math.SQRT1_2,
): Biquad {
  const cosine = Math.cos(2 * Math.PI * cyclesPerSample);
  const alpha = Math.sin(2 * Math.PI * cyclesPerSample) / (2 * quality);
  const numerators = {
    highPass: [(1 + cosine) / 2, -1 - cosine, (1 + cosine) / 2],
    lowPass: [(1 - cosine) / 2, 1 - cosine, (1 - cosine) / 2],
    notch: [1, -2 * cosine, 1],
  };
  const normalise = (terms: number[]): number[] => terms.map((term) => term / (1 + alpha));
  return { b: normalise(numerators[kind]), a: normalise([-2 * cosine, 1 - alpha]) };
}

/** In place. At the start and after each gap it sets out at rest, so an offset rings nothing. */
function runForwards({ b: [b0, b1, b2], a: [a1, a2] }: Biquad, samples: Float32Array): void {
  const steadyGain = (b0 + b1 + b2) / (1 + a1 + a2);
  let first = NaN;
  let second = NaN;
  for (let i = 0; i < samples.length; i++) {
    const input = samples[i];
    if (Number.isNaN(first)) {
      first = (steadyGain - b0) * input;
      second = (b2 - a2 * steadyGain) * input;
    }
    const output = b0 * input + first;
    first = b1 * input - a1 * output + second;
    second = b2 * input - a2 * output;
    samples[i] = output;
  }
}

/** Each filter runs forwards and backwards, so that no wave is delayed. */
export function filterForDisplay(excerpt: Excerpt, { baseline, muscle, mainsHz }: DisplayFilters): Excerpt {
  const { sampleRateHz } = excerpt;
  const sections: Biquad[] = [];
  if (baseline) sections.push(biquad('highPass', BASELINE_HZ / sampleRateHz));
  if (muscle && 2 * MUSCLE_HZ < sampleRateHz) sections.push(biquad('lowPass', MUSCLE_HZ / sampleRateHz));
  if (mainsHz && 2 * mainsHz < sampleRateHz)
    sections.push(biquad('notch', mainsHz / sampleRateHz, MAINS_QUALITY));
  const leadsMv = excerpt.leadsMv.map((lead) => {
    const samples = lead.slice();
    for (const section of sections) {
      runForwards(section, samples);
      runForwards(section, samples.reverse());
      samples.reverse();
    }
    return samples;
  });
  return { ...excerpt, leadsMv };
}

export function describeFilters({ baseline, muscle, mainsHz }: DisplayFilters): string {
  const parts = [
    baseline && `above ${BASELINE_HZ} Hz`,
    muscle && `below ${MUSCLE_HZ} Hz`,
    mainsHz && `${mainsHz} Hz notch`,
  ];
  return parts.filter(Boolean).join(', ') || 'unfiltered';
}
