/**
 * Detrended fluctuation (Peng et al., Chaos 5:82, 1995): the root mean square of the summed series about a line,
 * in boxes of `boxSize` values. Boxes lie inside the runs that start at `runStarts`, never across a break.
 * NaN with fewer than `leastBoxes` boxes.
 */
export function fluctuation(
  values: Float64Array,
  runStarts: readonly number[],
  boxSize: number,
  leastBoxes: number,
): number {
  const middle = (boxSize - 1) / 2;
  const indexSquares = (boxSize * (boxSize * boxSize - 1)) / 12;
  let squares = 0;
  let boxCount = 0;
  for (let run = 0; run < runStarts.length; run++) {
    const end = run + 1 < runStarts.length ? runStarts[run + 1] : values.length;
    for (let first = runStarts[run]; first + boxSize <= end; first += boxSize) {
      let profile = 0;
      let sum = 0;
      let sumSquares = 0;
      let moment = 0;
      for (let k = 0; k < boxSize; k++) {
        // Any constant may be taken off, since it only tilts the line; this one keeps the sums small.
        profile += values[first + k] - values[first];
        sum += profile;
        sumSquares += profile * profile;
        moment += (k - middle) * profile;
      }
      squares += sumSquares - (sum * sum) / boxSize - (moment * moment) / indexSquares;
      boxCount++;
    }
  }
  return boxCount < leastBoxes ? NaN : Math.sqrt(Math.max(0, squares) / (boxCount * boxSize));
}
