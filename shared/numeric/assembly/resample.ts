import { addProduct, at, laneSums } from '../../kernels/assembly/lanes';

/**
 * Target `i` weighs the `taps` samples that start at the whole part of `firstPosition + i * step`, with the row of
 * `table` that is nearest to its fraction. `taps` is a multiple of 4.
 */
export function resample(
  source: usize,
  target: usize,
  count: i32,
  table: usize,
  taps: i32,
  phases: i32,
  firstPosition: f64,
  step: f64,
): void {
  // Positions are fixed-point numbers with 32 bits of fraction.
  const one: f64 = 4294967296;
  const stride = <u64>(step * one);
  let position = <u64>((firstPosition + 0.5 / phases) * one);
  const rowBytes = <usize>(taps << 2);
  for (let i = 0; i < count; i += 4) {
    const samplesA = wholePart(source, position);
    const weightsA = phaseRow(table, position, phases, rowBytes);
    position += stride;
    const samplesB = wholePart(source, position);
    const weightsB = phaseRow(table, position, phases, rowBytes);
    position += stride;
    const samplesC = wholePart(source, position);
    const weightsC = phaseRow(table, position, phases, rowBytes);
    position += stride;
    const samplesD = wholePart(source, position);
    const weightsD = phaseRow(table, position, phases, rowBytes);
    position += stride;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap: usize = 0; tap < rowBytes; tap += 16) {
      a = addProduct(a, v128.load(samplesA + tap), v128.load(weightsA + tap));
      b = addProduct(b, v128.load(samplesB + tap), v128.load(weightsB + tap));
      c = addProduct(c, v128.load(samplesC + tap), v128.load(weightsC + tap));
      d = addProduct(d, v128.load(samplesD + tap), v128.load(weightsD + tap));
    }
    v128.store(at(target, i), laneSums(a, b, c, d));
  }
}

function wholePart(source: usize, position: u64): usize {
  return at(source, <i32>(position >> 32));
}

function phaseRow(table: usize, position: u64, phases: i32, rowBytes: usize): usize {
  return table + <usize>(((position & 0xffffffff) * <u64>phases) >> 32) * rowBytes;
}
