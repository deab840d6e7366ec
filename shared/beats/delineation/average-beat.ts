import { readShifted } from '../../numeric/interpolation';
import { median } from '../../numeric/statistics';

/** The same stretch of one beat, or of their average, in each lead. */
export type BeatWindow = Float32Array[];

export function cutWindow(leadsMv: Float32Array[], position: number, length: number): BeatWindow {
  return leadsMv.map((samples) => readShifted(samples, position, new Float32Array(length)));
}

function weightedMean(beats: Float32Array[], weights: number[]): Float32Array {
  const average = new Float32Array(beats[0].length);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  beats.forEach((samples, beat) => {
    const share = weights[beat] / total;
    for (let i = 0; i < average.length; i++) average[i] += share * samples[i];
  });
  return average;
}

/** The variance of the difference, so that an offset does not count. */
function departure(samples: Float32Array, average: Float32Array): number {
  let total = 0;
  let squares = 0;
  for (let i = 0; i < average.length; i++) {
    const difference = samples[i] - average[i];
    total += difference;
    squares += difference * difference;
  }
  return Math.max(0, squares / average.length - (total / average.length) ** 2);
}

/** Keeps the weights finite where all beats are the same. */
const LEAST_VARIANCE_MV2 = 1e-8;

/** The mean of the windows, in which a beat counts less the further it lies from the others. */
export function averageBeat(windows: BeatWindow[]): BeatWindow {
  return windows[0].map((_, lead) => {
    const beats = windows.map((window) => window[lead]);
    const plain = weightedMean(
      beats,
      beats.map(() => 1),
    );
    const departures = beats.map((samples) => departure(samples, plain));
    const typical = median(departures) + LEAST_VARIANCE_MV2;
    return weightedMean(
      beats,
      departures.map((variance) => 1 / (variance + typical)),
    );
  });
}

/** How far the heart vector moves between two samples: the root mean square over the leads. */
export function distanceMv(window: BeatWindow, from: number, to: number): number {
  let squares = 0;
  for (let lead = 0; lead < window.length; lead++) {
    const step = window[lead][to] - window[lead][from];
    squares += step * step;
  }
  return Math.sqrt(squares / window.length);
}

/** The samples from `first` to `last`, less the straight line between those two. */
export function aboveChord(window: BeatWindow, first: number, last: number): BeatWindow {
  return window.map((samples) => {
    const slope = (samples[last] - samples[first]) / Math.max(1, last - first);
    const wave = samples.slice(first, last + 1);
    for (let i = 0; i < wave.length; i++) wave[i] -= samples[first] + slope * i;
    return wave;
  });
}

/** The length of the heart vector at each sample. */
export function magnitudeMv(window: BeatWindow): Float32Array {
  const magnitude = new Float32Array(window[0].length);
  for (const samples of window)
    for (let i = 0; i < samples.length; i++) magnitude[i] += samples[i] * samples[i];
  for (let i = 0; i < magnitude.length; i++) magnitude[i] = Math.sqrt(magnitude[i]);
  return magnitude;
}
