/** Rows of features for a network, written one value after another. */
export class FeatureRows {
  readonly values: Float32Array;
  private next = 0;

  constructor(rowCount: number, featureCount: number) {
    this.values = new Float32Array(rowCount * featureCount);
  }

  put(value: number): void {
    this.values[this.next++] = value;
  }

  /** Puts a difference of logarithms so that small ones, where the decisions lie, are spread out and none exceeds 1. */
  putRatio(logRatio: number): void {
    this.put(logRatio / (0.3 + Math.abs(logRatio)));
  }

  putAll(values: Float32Array, first: number, count: number): void {
    for (let i = first; i < first + count; i++) this.put(values[i]);
  }

  /** The values, which must by now be complete. */
  finish(): Float32Array {
    if (this.next !== this.values.length)
      throw new Error(`${this.next} features for ${this.values.length} places.`);
    return this.values;
  }
}

const bits = new Int32Array(1);
const float = new Float32Array(bits.buffer);

/** The base-2 logarithm to within 0.09, read from the bits of a float. It serves a network as well as the true one. */
export function roughLog(value: number): number {
  float[0] = value;
  return bits[0] / 2 ** 23 - 127;
}

export const cosine = (product: number, energyA: number, energyB: number): number =>
  product / Math.sqrt(energyA * energyB + 1e-9);
