/** The mean of `a[i] * b[i + lag]`. */
export function laggedProduct(a: Float32Array, b: Float32Array, lag: number): number {
  const count = a.length - lag;
  let total = 0;
  for (let i = 0; i < count; i++) total += a[i] * b[i + lag];
  return total / count;
}
