import { at, laneSums } from './lanes';

@inline function slopeAt(sample: usize): v128 {
  const near = f32x4.sub(v128.load(sample + 4), v128.load(sample - 4));
  return f32x4.add(near, f32x4.sub(v128.load(sample + 8), v128.load(sample - 8)));
}

/** The slope x[+1] − x[−1] + x[+2] − x[−2] at every sample, and the sum of its squares in each frame of 4. */
export function slopeEnergy(samples: usize, slopes: usize, energies: usize, frames: i32): void {
  for (let frame = 0; frame < frames; frame += 4) {
    const first = at(samples, frame << 2);
    const a = slopeAt(first);
    const b = slopeAt(first + 16);
    const c = slopeAt(first + 32);
    const d = slopeAt(first + 48);
    const out = at(slopes, frame << 2);
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    v128.store(at(energies, frame), laneSums(f32x4.mul(a, a), f32x4.mul(b, b), f32x4.mul(c, c), f32x4.mul(d, d)));
  }
}

export function squareRoots(values: usize, count: i32): void {
  for (let i = 0; i < count; i += 4) v128.store(at(values, i), f32x4.sqrt(v128.load(at(values, i))));
}
