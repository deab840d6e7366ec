import type { Place, WaveStore } from '../templates/wave-store';

const BLOCK_BEATS = 16;

/** The weighted mean of a segment over the beats around each beat, so that it follows posture and heart rate. */
export class LocalAverage {
  private readonly means: Place;
  private readonly weightSums: Float64Array;

  /** `fading` is the share of its weight that a beat keeps for every block of 16 beats that it lies away. */
  constructor(
    private readonly store: WaveStore,
    private readonly segments: Place,
    private readonly weights: Float32Array,
    private readonly fading: number,
  ) {
    const { segmentLength } = store;
    const blockCount = Math.ceil(weights.length / BLOCK_BEATS);
    this.means = store.reserveSegments(blockCount);
    this.weightSums = new Float64Array(blockCount);
    for (let beat = 0; beat < weights.length; beat++) {
      if (weights[beat] > 0)
        this.add(Math.floor(beat / BLOCK_BEATS), segments + beat * segmentLength, weights[beat]);
    }
    for (let block = 1; block < blockCount; block++) this.spread(block - 1, block);
    for (let block = blockCount - 2; block >= 0; block--) this.spread(block + 1, block);
  }

  at(beat: number): Place {
    return this.means + Math.floor(beat / BLOCK_BEATS) * this.store.segmentLength;
  }

  /** The weight of all other beats in the mean at `beat`. */
  supportAt(beat: number): number {
    const sum = this.weightSums[Math.floor(beat / BLOCK_BEATS)];
    return Math.max(0, sum * (1 - this.fading ** 2) - this.weights[beat]);
  }

  /** From a beat's segment to the mean of the others: a beat must not vouch for itself. */
  distanceFromOthers(beat: number, leadWeights: Place): number {
    const own = this.segments + beat * this.store.segmentLength;
    const growth = 1 + this.weights[beat] / (this.supportAt(beat) + 0.1);
    return growth * growth * this.store.distance(own, this.at(beat), leadWeights);
  }

  private add(block: number, segment: Place, weight: number): void {
    this.weightSums[block] += weight;
    const share = weight / this.weightSums[block];
    this.store.blend(this.at(block * BLOCK_BEATS), 1 - share, segment, share);
  }

  private spread(from: number, to: number): void {
    const weight = this.fading * this.weightSums[from];
    if (weight > 0) this.add(to, this.at(from * BLOCK_BEATS), weight);
  }
}
