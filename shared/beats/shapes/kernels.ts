import { Kernels } from '../../numeric/wasm';
import { KERNELS_BASE64 } from './kernels.generated';

/** The address of a `Floats` or `Integers` of assembly/columns.ts. */
export type Column = number;
type Flag = 0 | 1;

/** See assembly/index.ts. */
interface ShapeKernels {
  startAfresh(leadCount: number): void;
  newFloats(length: number): Column;
  openChunk(beatCount: number, sampleCount: number, secondCount: number): Column;
  leadSamples(lead: number): Column;
  leadQuality(lead: number): Column;
  findClusters(): Column;
  memberOf(cluster: number, member: number): number;
  isOnTime(cluster: number): Flag;
  isBlunt(cluster: number): Flag;
  isSteadyWithoutP(cluster: number): Flag;
  isBroadAndFast(cluster: number): Flag;
  areKin(cluster: number, other: number): Flag;
  markPaced(cluster: number): void;
  compareWithNormal(): number;
  askShapes(): Column;
  askAtrial(): Column;
  askHindsight(): Column;
  askedBeats(): Column;
  hearShapes(answers: Column): void;
  hearAtrial(answers: Column): void;
  clusterColumn(): Column;
  ventricularLogitColumn(): Column;
  fusionPercentColumn(): Column;
  artefactPercentColumn(): Column;
  ectopicChanceColumn(): Column;
  prematurityPercentColumn(): Column;
  qualityPercentColumn(): Column;
  votes(): Column;
  portraits(count: number): Column;
  gapsS(durationS: number, leastS: number): Column;
  portraitLength(): number;
  gather(portraits: Column, sizes: Column, mostFamilies: number): Column;
}

let instance: Kernels<ShapeKernels> | undefined;

/** They hold one chunk, or one gathering of families, at a time. */
export const kernels = (): ShapeKernels => (instance ??= new Kernels<ShapeKernels>(KERNELS_BASE64)).call;

function placeOf(column: Column): [ArrayBuffer, number, number] {
  const { buffer } = instance!;
  const fields = new Uint32Array(buffer, column, 2);
  return [buffer, fields[0], fields[1]];
}

/** A view, good until the kernels are next called. */
export const floatsOf = (column: Column): Float32Array => new Float32Array(...placeOf(column));
export const integersOf = (column: Column): Int32Array => new Int32Array(...placeOf(column));

export function columnOf(values: ArrayLike<number>): Column {
  const column = kernels().newFloats(values.length);
  floatsOf(column).set(values);
  return column;
}
