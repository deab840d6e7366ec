import { KERNELS_BASE64 } from './kernels.generated';
import { Kernels } from './wasm';

/** A multilayer perceptron: rectified hidden layers and a linear last one. */
export interface NetworkModel {
  /** `weights[input * outputCount + output]`, where `outputCount` is the length of `bias`. */
  layers: { weights: number[]; bias: number[] }[];
}

export interface MatrixKernels {
  multiply(
    left: number,
    rowStrideBytes: number,
    innerStrideBytes: number,
    right: number,
    bias: number,
    out: number,
    rows: number,
    inner: number,
    columns: number,
    floor: number,
  ): void;
}

const FLOAT_BYTES = 4;
const BATCH_ROWS = 256;

/** The kernel works on blocks of 4 rows and 8 columns. */
export const paddedColumns = (count: number): number => Math.ceil(count / 8) * 8;
const paddedRows = (count: number): number => Math.ceil(count / 4) * 4;

interface PlacedLayer {
  inputCount: number;
  columns: number;
  weights: number;
  bias: number;
  out: number;
}

/** Runs a model on many rows of features at once. */
export class Network {
  readonly inputCount: number;
  readonly outputCount: number;
  private readonly kernels = new Kernels<MatrixKernels>(KERNELS_BASE64);
  private readonly layers: PlacedLayer[];
  private readonly input: number;

  constructor({ layers }: NetworkModel) {
    this.layers = layers.map((layer) => this.place(layer));
    this.inputCount = this.layers[0].inputCount;
    this.outputCount = layers[layers.length - 1].bias.length;
    this.input = this.kernels.reserve(BATCH_ROWS * this.inputCount * FLOAT_BYTES);
  }

  /** The last layer's values (logits) for rows of features laid end to end. */
  run(
    features: Float32Array,
    rowCount = features.length / this.inputCount,
    out: Float32Array = new Float32Array(rowCount * this.outputCount),
  ): Float32Array {
    const { inputCount, outputCount } = this;
    const last = this.layers[this.layers.length - 1];
    const input = this.kernels.floats(this.input, BATCH_ROWS * inputCount);
    const result = this.kernels.floats(last.out, BATCH_ROWS * last.columns);
    for (let first = 0; first < rowCount; first += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, rowCount - first);
      input.set(features.subarray(first * inputCount, (first + rows) * inputCount));
      this.forward(paddedRows(rows));
      for (let row = 0; row < rows; row++) {
        for (let k = 0; k < outputCount; k++)
          out[(first + row) * outputCount + k] = result[row * last.columns + k];
      }
    }
    return out;
  }

  private forward(rows: number): void {
    let from = this.input;
    let stride = this.inputCount * FLOAT_BYTES;
    for (const [index, { weights, bias, out, inputCount, columns }] of this.layers.entries()) {
      const floor = index < this.layers.length - 1 ? 0 : -Infinity;
      this.kernels.call.multiply(
        from,
        stride,
        FLOAT_BYTES,
        weights,
        bias,
        out,
        rows,
        inputCount,
        columns,
        floor,
      );
      from = out;
      stride = columns * FLOAT_BYTES;
    }
  }

  private place({ weights, bias }: NetworkModel['layers'][number]): PlacedLayer {
    const inputCount = weights.length / bias.length;
    const columns = paddedColumns(bias.length);
    const placed = {
      inputCount,
      columns,
      weights: this.kernels.reserve(inputCount * columns * FLOAT_BYTES),
      bias: this.kernels.reserve(columns * FLOAT_BYTES),
      out: this.kernels.reserve(BATCH_ROWS * columns * FLOAT_BYTES),
    };
    const matrix = this.kernels.floats(placed.weights, inputCount * columns);
    for (let input = 0; input < inputCount; input++) {
      matrix.set(weights.slice(input * bias.length, (input + 1) * bias.length), input * columns);
    }
    this.kernels.floats(placed.bias, columns).set(bias);
    return placed;
  }
}

export const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** Turns `count` logits from `first` on into probabilities, in place. */
export function softmax(values: Float32Array, first: number, count: number): void {
  let largest = -Infinity;
  for (let k = first; k < first + count; k++) largest = Math.max(largest, values[k]);
  let sum = 0;
  for (let k = first; k < first + count; k++) sum += values[k] = Math.exp(values[k] - largest);
  for (let k = first; k < first + count; k++) values[k] /= sum;
}
