import { Kernels } from '../../numeric/wasm';
import { KERNELS_BASE64 } from './kernels.generated';

/** 250 ms at the working rate: room for a QRS complex, or for a P or T wave. */
export const SEGMENT_SAMPLES = 32;
const FLOAT_BYTES = 4;
const LEAD_BYTES = SEGMENT_SAMPLES * FLOAT_BYTES;

/** The index of a float in `WaveStore.floats`. */
export type Place = number;

/** A stretch of every lead, each `length` samples long. */
export interface Trace {
  place: Place;
  length: number;
}

interface WaveKernels {
  cut(trace: number, stride: number, leads: number, fraction: number, out: number): void;
  cutSmooth(trace: number, stride: number, leads: number, fraction: number, out: number): void;
  product(trace: number, stride: number, segment: number, weights: number, leads: number): number;
  distance(a: number, b: number, weights: number, leads: number): number;
  slopeProduct(a: number, b: number, weights: number, leads: number): number;
  slide(
    trace: number,
    stride: number,
    segment: number,
    weights: number,
    leads: number,
    reach: number,
    shiftOut: number,
  ): number;
  blend(to: number, keep: number, from: number, take: number, count: number): void;
}

let kernels: Kernels<WaveKernels> | undefined;

/**
 * Waveforms in the memory of the SIMD kernels. A segment is 32 detrended samples of each lead; `weights` is the
 * place of a float for each lead. All stores share one memory, so making a store ends the one before it.
 */
export class WaveStore {
  /** Replaced whenever `reserve` is called. */
  floats: Float32Array;
  readonly segmentLength: number;
  /** A weight of 1 for each lead. */
  readonly evenWeights: Place;
  private readonly kernels = (kernels ??= new Kernels<WaveKernels>(KERNELS_BASE64));
  private readonly call = this.kernels.call;
  private readonly shift: Place;

  constructor(readonly leadCount: number) {
    this.kernels.release();
    this.floats = new Float32Array(this.kernels.buffer);
    this.segmentLength = leadCount * SEGMENT_SAMPLES;
    this.shift = this.reserve(1);
    this.evenWeights = this.reserve(leadCount);
    this.floats.fill(1, this.evenWeights, this.evenWeights + leadCount);
  }

  /** A block of zeros. */
  reserve(floatCount: number): Place {
    const place = this.kernels.reserve(floatCount * FLOAT_BYTES) / FLOAT_BYTES;
    if (this.floats.length === 0) this.floats = new Float32Array(this.kernels.buffer);
    this.floats.fill(0, place, place + floatCount);
    return place;
  }

  reserveSegments(count: number): Place {
    return this.reserve(count * this.segmentLength);
  }

  reserveTrace(length: number): Trace {
    return { place: this.reserve(length * this.leadCount), length };
  }

  /** Writes the segment that starts at `sample`, which may lie between samples. */
  cut(trace: Trace, sample: number, out: Place): void {
    const whole = Math.floor(sample);
    this.call.cut((trace.place + whole) << 2, trace.length << 2, this.leadCount, sample - whole, out << 2);
  }

  /** As `cut`, low-passed at about 15 Hz for the slow waves. */
  cutSmooth(trace: Trace, sample: number, out: Place): void {
    const start = sample - 1.5;
    const whole = Math.floor(start);
    this.call.cutSmooth(
      (trace.place + whole) << 2,
      trace.length << 2,
      this.leadCount,
      start - whole,
      out << 2,
    );
  }

  product(a: Place, b: Place, weights: Place): number {
    return this.call.product(a << 2, LEAD_BYTES, b << 2, weights << 2, this.leadCount);
  }

  energy(segment: Place, weights: Place): number {
    return this.product(segment, segment, weights);
  }

  leadProduct(a: Place, b: Place, lead: number): number {
    const offset = lead * SEGMENT_SAMPLES;
    return this.call.product((a + offset) << 2, LEAD_BYTES, (b + offset) << 2, this.evenWeights << 2, 1);
  }

  /** The energy of the difference. */
  distance(a: Place, b: Place, weights: Place): number {
    return this.call.distance(a << 2, b << 2, weights << 2, this.leadCount);
  }

  leadDistance(a: Place, b: Place, lead: number): number {
    const offset = lead * SEGMENT_SAMPLES;
    return this.call.distance((a + offset) << 2, (b + offset) << 2, this.evenWeights << 2, 1);
  }

  slopeProduct(a: Place, b: Place, weights: Place): number {
    return this.call.slopeProduct(a << 2, b << 2, weights << 2, this.leadCount);
  }

  /** The largest product of `segment` with the trace within `reach` samples of the whole number `sample`. */
  slide(trace: Trace, sample: number, segment: Place, weights: Place, reach: number): number {
    const [from, stride] = [(trace.place + sample) << 2, trace.length << 2];
    return this.call.slide(from, stride, segment << 2, weights << 2, this.leadCount, reach, this.shift << 2);
  }

  /** Where the last `slide` found its best match, in samples. */
  get bestShift(): number {
    return this.floats[this.shift];
  }

  /** to = keep · to + take · from */
  blend(to: Place, keep: number, from: Place, take: number, floatCount = this.segmentLength): void {
    this.call.blend(to << 2, keep, from << 2, take, floatCount);
  }
}

/** 0 for equal waves, 1 for unrelated ones and 2 for opposite ones. For equal energies it is 1 − correlation. */
export const unlikeness = (product: number, energyA: number, energyB: number): number =>
  Math.max(0, 1 - (2 * product) / (energyA + energyB + 1e-9));
