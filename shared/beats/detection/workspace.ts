import { KERNELS_BASE64 } from './kernels.generated';

type KernelName =
  | 'resample'
  | 'filterSymmetric'
  | 'blockMeans'
  | 'subtractLevels'
  | 'cellExtremes'
  | 'slopeEnergy'
  | 'squareRoots';

/** See assembly/ for their arguments. An array is passed as its `byteOffset`. */
type Kernels = Record<KernelName, (...values: number[]) => number> & { memory: WebAssembly.Memory };

const binary = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
export const kernels = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Kernels;

/** Every array has this many zeros on either side, which filters and windows may read and kernels may overwrite. */
export const PADDING = 256;
const PAGE_BYTES = 65536;
/** Leaves room for the module's own data. */
const FIRST_BYTE = PAGE_BYTES;

let nextByte = FIRST_BYTE;

/** Gives up every array, and makes room for this many floats. Growing later would detach the arrays in use. */
export function resetWorkspace(floatCount: number): void {
  const missingBytes = FIRST_BYTE + 4 * floatCount - kernels.memory.buffer.byteLength;
  if (missingBytes > 0) kernels.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
  nextByte = FIRST_BYTE;
}

/** An array that kernels can reach, valid until the next reset. Only its padding is cleared. */
export function floats(count: number): Float32Array {
  const padded = new Float32Array(kernels.memory.buffer, nextByte, 16 * Math.ceil(count / 16) + 2 * PADDING);
  nextByte += padded.byteLength;
  return padded
    .fill(0, 0, PADDING)
    .fill(0, PADDING + count)
    .subarray(PADDING, PADDING + count);
}

export function floatsOf(values: ArrayLike<number>): Float32Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

/** Fills the padding with the nearest value, so that a filter meets no step at either end. */
export function holdEnds(values: Float32Array): void {
  new Float32Array(values.buffer, values.byteOffset - 4 * PADDING, PADDING).fill(values[0]);
  new Float32Array(values.buffer, values.byteOffset + values.byteLength, PADDING).fill(
    values[values.length - 1],
  );
}

/** Filters without delay. `weights` runs from the centre outwards. All three arrays are in the workspace. */
export function filterSymmetric(source: Float32Array, target: Float32Array, weights: Float32Array): void {
  kernels.filterSymmetric(
    source.byteOffset,
    target.byteOffset,
    source.length,
    weights.byteOffset,
    weights.length - 1,
  );
}
