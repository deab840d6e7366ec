import { changed, filled, kernel, type Written } from '../../kernels';

/** See assembly/features.ts. */
export const FEATURE_COUNT = 36;

const sortPositive = kernel<[Written<Float64Array>]>('sortPositive');
const describe =
  kernel<
    [
      windowsS: Float64Array[],
      lengths: Int32Array,
      sortedS: Written<Float64Array>,
      features: Written<Float32Array>,
    ]
  >('describeCycles');

export function sortedIntervals(rrS: Float64Array): Float64Array {
  const sortedS = rrS.slice();
  sortPositive(changed(sortedS));
  return sortedS;
}

/** For each window of intervals, the classifier's row of features, and the intervals in ascending order. */
export function describeWindows(windowsS: Float64Array[]): {
  features: Float32Array;
  sortedS: Float64Array[];
} {
  const lengths = new Int32Array(windowsS.map(({ length }) => length));
  const features = new Float32Array(windowsS.length * FEATURE_COUNT);
  const joinedS = new Float64Array(lengths.reduce((total, length) => total + length, 0));
  describe(windowsS, lengths, filled(joinedS), filled(features));
  let first = 0;
  return { features, sortedS: windowsS.map(({ length }) => joinedS.subarray(first, (first += length))) };
}
