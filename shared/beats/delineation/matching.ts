import { summit } from '../../numeric/interpolation';
import { fitLine } from '../../numeric/statistics';
import type { BeatWindow } from './average-beat';

/** Noise in the slow waves stays alike over about this many samples, so they are not independent evidence. */
const NOISE_MEMORY_SAMPLES = 4;
const LEAST_MISFIT_MV2 = 1e-8;

export interface Match {
  /** How many samples later than in the average the wave comes. */
  shift: number;
  /** Its size beside the average's. */
  gain: number;
  correlation: number;
}

/** The samples from `first` to `last`, less their least-squares line. */
function detrended(samples: Float32Array, first: number, last: number): Float32Array {
  const wave = samples.slice(first, last + 1);
  const { slope, intercept } = fitLine([...wave.keys()], wave);
  for (let i = 0; i < wave.length; i++) wave[i] -= intercept + slope * i;
  return wave;
}

/** One wave of an average beat, to be found again in each single beat. A sloping baseline does not count. */
export class WaveMatcher {
  private readonly waves: BeatWindow;
  private readonly energies: number[];
  /** What `compare` last found: Σ beat × wave, and Σ beat². */
  private product = 0;
  private energy = 0;

  /** `spread` is how far, in samples, the wave is expected to move against the QRS complex. */
  constructor(
    average: BeatWindow,
    private readonly first: number,
    last: number,
    private readonly spread: number,
  ) {
    this.waves = average.map((samples) => detrended(samples, first, last));
    this.energies = this.waves.map((wave) => wave.reduce((total, mv) => total + mv * mv, 0));
  }

  /** The likeliest shift of up to `reach`: a clean wave is followed wherever it goes, a noisy one stays near its place. */
  find(beat: BeatWindow, reach: number): Match {
    const count = this.waves[0].length;
    const earliest = Math.max(-reach, -this.first);
    const latest = Math.min(reach, beat[0].length - this.first - count);
    const logPosterior: number[] = [];
    for (let shift = earliest; shift <= latest; shift++) {
      let total = -0.5 * (shift / this.spread) ** 2;
      for (let lead = 0; lead < beat.length; lead++) {
        this.compare(beat[lead], this.waves[lead], shift);
        const misfit = Math.max(LEAST_MISFIT_MV2, this.energy - 2 * this.product + this.energies[lead]);
        // Each lead has noise of its own, unknown level.
        total -= (count / NOISE_MEMORY_SAMPLES / 2) * Math.log(misfit);
      }
      logPosterior.push(total);
    }
    const shift = earliest + summit(logPosterior);
    const { gain, correlation } = this.at(beat, Math.round(shift));
    return { shift, gain, correlation };
  }

  /** The match at one shift. A lead counts less the noisier it is in this beat. */
  at(beat: BeatWindow, shift: number): Match {
    let products = 0;
    let beatEnergy = 0;
    let averageEnergy = 0;
    for (let lead = 0; lead < beat.length; lead++) {
      this.compare(beat[lead], this.waves[lead], shift);
      const weight = this.energies[lead] / (this.energy + this.energies[lead] + LEAST_MISFIT_MV2) ** 1.5;
      products += weight * this.product;
      beatEnergy += weight * this.energy;
      averageEnergy += weight * this.energies[lead];
    }
    return {
      shift,
      gain: products / averageEnergy,
      correlation: products / Math.sqrt(beatEnergy * averageEnergy),
    };
  }

  private compare(samples: Float32Array, wave: Float32Array, shift: number): void {
    const count = wave.length;
    const from = this.first + shift;
    let product = 0;
    let squares = 0;
    let total = 0;
    let moment = 0;
    for (let i = 0; i < count; i++) {
      const mv = samples[from + i];
      product += mv * wave[i];
      squares += mv * mv;
      total += mv;
      moment += mv * i;
    }
    const centredMoment = moment - (total * (count - 1)) / 2;
    this.product = product;
    this.energy = Math.max(
      0,
      squares - total ** 2 / count - (12 * centredMoment ** 2) / (count * (count * count - 1)),
    );
  }
}
