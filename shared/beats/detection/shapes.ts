// The mean shapes of a chunk's beats. They serve as matched filters in noise, and give each beat its exact time.
import type { Candidates } from './candidates';
import { FRAMES_PER_CELL } from './envelopes';
import { FLOAT_BYTES, floats, kernels } from './workspace';

/** In samples, as in assembly/matching.ts: 250 ms. */
const SHAPE_LENGTH = 32;
const HALF_SHAPE = SHAPE_LENGTH / 2;
const MOST_SHAPES = 6;
/** This many beats, spread over the chunk, are enough to learn its shapes. */
const MOST_EXAMPLES = 120;
/** Beats at least this alike, by cosine, have one shape. */
const SAME_SHAPE = 0.8;
/** A match this good ends the search for a better one. */
const CLOSE_MATCH = 0.9;
/** A beat less like any shape than this is timed by itself. */
const LEAST_MATCH = 0.6;
/** However clean a lead is, its beats differ from each other by about this share of their height. */
const BEAT_VARIATION = 0.05;
const CENTRING_ROUNDS = 4;

export interface Shape {
  /** For each lead, the address of the middle of its slopes. */
  middles: number[];
  /** For each lead, the weight of the beats in its mean. */
  weights: number[];
  beatCount: number;
  /** The centre of its energy, in samples from its middle. */
  centre: number;
}

/** The centre of the energy of `traces` under a parabolic window of one shape's length, which is moved there from `start`. */
function centreOfEnergy(traces: Float32Array[], weights: number[], start: number): number {
  let centre = start;
  for (let round = 0; round < CENTRING_ROUNDS; round++) {
    const first = Math.max(0, Math.ceil(centre - HALF_SHAPE));
    const last = Math.min(traces[0].length - 1, Math.floor(centre + HALF_SHAPE));
    let total = 0;
    let moment = 0;
    for (let i = first; i <= last; i++) {
      let energy = 0;
      for (let k = 0; k < traces.length; k++) energy += weights[k] * traces[k][i] * traces[k][i];
      const taper = 1 - ((i - centre) / HALF_SHAPE) ** 2;
      total += energy * taper;
      moment += energy * taper * i;
    }
    if (total > 0) centre = moment / total;
  }
  return centre;
}

export class Shapes {
  /** The commonest first. */
  readonly list: Shape[] = [];
  /** What the last match wrote: see `matchShape` in assembly/matching.ts. */
  readonly lastMatch = floats(7);
  /** The cosine of the last `nearest`. */
  likeness = 0;
  private readonly candidates: Candidates;
  private readonly lastMatchAddress = this.lastMatch.byteOffset;
  private readonly slopeAddresses: number[];
  private readonly store: Float32Array;
  private leadA = 0;
  private leadB = 0;
  private weightA = 0;
  private weightB = 0;
  private position = 0;

  /** Learns the shapes of `beats`, which index the candidates. */
  constructor(candidates: Candidates, beats: Int32Array) {
    this.candidates = candidates;
    this.slopeAddresses = candidates.leads.map(({ slopes }) => slopes.byteOffset);
    this.store = floats(MOST_SHAPES * candidates.leads.length * SHAPE_LENGTH).fill(0);
    // The fractional part of the golden ratio keeps the examples from falling in step with a bigeminy.
    const stride = Math.max(1, beats.length / MOST_EXAMPLES);
    for (let k = 0; (k + 1) * stride <= beats.length; k++) {
      this.learn(beats[Math.floor((k + (stride > 1 ? (k * 0.618) % 1 : 0)) * stride)]);
    }
    this.list.sort((a, b) => b.beatCount - a.beatCount);
    for (const shape of this.list) {
      const traces = shape.middles.map((middle) => this.traceAt(middle));
      shape.centre = centreOfEnergy(traces, shape.weights, HALF_SHAPE) - HALF_SHAPE;
    }
  }

  /** Makes a candidate the subject of the matches that follow. */
  focus(candidate: number): void {
    const { bestLeads, secondLeads, positions } = this.candidates;
    this.leadA = bestLeads[candidate];
    this.leadB = secondLeads[candidate];
    this.weightA = this.weightOf(this.leadA, candidate);
    this.weightB = this.weightOf(this.leadB, candidate);
    this.position = positions[candidate];
  }

  match({ middles }: Shape): number {
    return this.matchAddresses(middles[this.leadA], middles[this.leadB]);
  }

  /** Matches against another candidate instead of a mean shape. */
  matchCandidate(other: number): number {
    const offset = FLOAT_BYTES * this.candidates.positions[other];
    return this.matchAddresses(
      this.slopeAddresses[this.leadA] + offset,
      this.slopeAddresses[this.leadB] + offset,
    );
  }

  /** The first shape that matches closely, or else the one that matches best. It is left as the last match. */
  nearest(): Shape | undefined {
    let nearest: Shape | undefined;
    this.likeness = -1;
    for (const shape of this.list) {
      const likeness = this.match(shape);
      if (likeness <= this.likeness) continue;
      nearest = shape;
      this.likeness = likeness;
      if (likeness >= CLOSE_MATCH) return shape;
    }
    if (nearest && nearest !== this.list.at(-1)) this.match(nearest);
    return nearest;
  }

  /** The position of a beat in samples and their fractions: where the centre of its shape falls. */
  align(candidate: number): number {
    this.focus(candidate);
    let shape = this.nearest();
    if (shape && this.likeness >= SAME_SHAPE) return this.position + this.lastMatch[0] + shape.centre;
    const firstLikeness = this.likeness;
    const firstPosition = this.position + this.lastMatch[0] + (shape?.centre ?? 0);
    // The peak of a wide beat may lie at either end of it, out of a shape's reach.
    const ownCentre = this.recentre();
    shape = this.nearest();
    if (!shape || Math.max(firstLikeness, this.likeness) < LEAST_MATCH) return ownCentre;
    return firstLikeness > this.likeness ? firstPosition : this.position + this.lastMatch[0] + shape.centre;
  }

  private learn(beat: number): void {
    this.focus(beat);
    let shape = this.nearest();
    if (this.likeness < SAME_SHAPE) {
      this.recentre();
      shape = this.nearest();
    }
    if (shape && this.likeness >= SAME_SHAPE) this.position += Math.round(this.lastMatch[0]);
    else shape = this.newShape();
    if (!shape) return;
    shape.beatCount++;
    for (let lead = 0; lead < shape.middles.length; lead++) {
      const weight = this.weightOf(lead, beat);
      shape.weights[lead] += weight;
      kernels.blendShape(
        shape.middles[lead],
        this.slopeAddresses[lead] + FLOAT_BYTES * this.position,
        weight / shape.weights[lead],
      );
    }
  }

  /** A new shape while there is room; then the place of the oldest that has had no second beat. */
  private newShape(): Shape | undefined {
    const { leads } = this.candidates;
    let middles: number[];
    if (this.list.length < MOST_SHAPES) {
      const first = this.list.length * leads.length * SHAPE_LENGTH + HALF_SHAPE;
      middles = leads.map((_, lead) => this.store.byteOffset + FLOAT_BYTES * (first + lead * SHAPE_LENGTH));
    } else {
      const lone = this.list.findIndex(({ beatCount }) => beatCount === 1);
      if (lone < 0) return undefined;
      middles = this.list.splice(lone, 1)[0].middles;
    }
    const shape = { middles, weights: leads.map(() => 0), beatCount: 0, centre: 0 };
    this.list.push(shape);
    return shape;
  }

  private recentre(): number {
    const { leads } = this.candidates;
    const traces = [leads[this.leadA].slopes, leads[this.leadB].slopes];
    const centre = centreOfEnergy(traces, [this.weightA, this.weightB], this.position);
    this.position = Math.round(centre);
    return centre;
  }

  /** The inverse of the variance of a lead about a beat's shape. */
  private weightOf(lead: number, candidate: number): number {
    const { noises, levels } = this.candidates.leads[lead];
    const cell = Math.floor(this.candidates.frames[candidate] / FRAMES_PER_CELL);
    const variation = BEAT_VARIATION * levels[cell];
    return 1 / (noises[cell] * noises[cell] + variation * variation);
  }

  private traceAt(middle: number): Float32Array {
    const first = (middle - this.store.byteOffset) / FLOAT_BYTES - HALF_SHAPE;
    return this.store.subarray(first, first + SHAPE_LENGTH);
  }

  private matchAddresses(shapeA: number, shapeB: number): number {
    const offset = FLOAT_BYTES * this.position;
    const { slopeAddresses } = this;
    return kernels.matchShape(
      slopeAddresses[this.leadA] + offset,
      shapeA,
      this.weightA,
      slopeAddresses[this.leadB] + offset,
      shapeB,
      this.weightB,
      this.lastMatchAddress,
    );
  }
}
