import { summit } from '../../numeric/interpolation';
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

/** Σab, after each side has lost its own straight line. */
function detrendedProduct(
  a: Float32Array,
  aFirst: number,
  b: Float32Array,
  bFirst: number,
  count: number,
): number {
  const middle = (count - 1) / 2;
  let [product, aSum, bSum, aMoment, bMoment] = [0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const x = a[aFirst + i];
    const y = b[bFirst + i];
    product += x * y;
    aSum += x;
    bSum += y;
    aMoment += x * (i - middle);
    bMoment += y * (i - middle);
  }
  return product - (aSum * bSum) / count - (12 * aMoment * bMoment) / (count * (count * count - 1));
}

/** One wave of an average beat, to be found again in each single beat. */
export class WaveMatcher {
  private readonly count: number;
  private readonly energies: number[];

  /** `spread` is how far, in samples, the wave is expected to move against the QRS complex. */
  constructor(
    private readonly average: BeatWindow,
    private readonly first: number,
    last: number,
    private readonly spread: number,
  ) {
    this.count = last - first + 1;
    this.energies = average.map((samples) => detrendedProduct(samples, first, samples, first, this.count));
  }

  /** The likeliest shift of up to `reach`: a clean wave is followed wherever it goes, a noisy one stays near its place. */
  find(beat: BeatWindow, reach: number): Match {
    const earliest = Math.max(-reach, -this.first);
    const latest = Math.min(reach, beat[0].length - this.first - this.count);
    const logPosterior = new Float64Array(latest - earliest + 1);
    for (let shift = earliest; shift <= latest; shift++) {
      let total = -0.5 * (shift / this.spread) ** 2;
      for (let lead = 0; lead < beat.length; lead++) {
        const { product, energy } = this.compare(beat, lead, shift);
        const misfit = Math.max(LEAST_MISFIT_MV2, energy - 2 * product + this.energies[lead]);
        // Each lead has noise of its own, unknown level.
        total -= (this.count / NOISE_MEMORY_SAMPLES / 2) * Math.log(misfit);
      }
      logPosterior[shift - earliest] = total;
    }
    const shift = earliest + summit(logPosterior);
    return { ...this.at(beat, Math.round(shift)), shift };
  }

  /** The match at one shift. A lead counts less the noisier it is in this beat. */
  at(beat: BeatWindow, shift: number): Match {
    let [products, beatEnergy, averageEnergy] = [0, 0, 0];
    for (let lead = 0; lead < beat.length; lead++) {
      const { product, energy } = this.compare(beat, lead, shift);
      const weight = this.energies[lead] / (energy + this.energies[lead] + LEAST_MISFIT_MV2) ** 1.5;
      products += weight * product;
      beatEnergy += weight * energy;
      averageEnergy += weight * this.energies[lead];
    }
    return {
      shift,
      gain: products / averageEnergy,
      correlation: products / Math.sqrt(beatEnergy * averageEnergy),
    };
  }

  private compare(beat: BeatWindow, lead: number, shift: number): { product: number; energy: number } {
    const from = this.first + shift;
    return {
      product: detrendedProduct(beat[lead], from, this.average[lead], this.first, this.count),
      energy: detrendedProduct(beat[lead], from, beat[lead], from, this.count),
    };
  }
}
