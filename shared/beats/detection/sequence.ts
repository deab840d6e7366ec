// What the rhythm says about a candidate: a hidden Markov chain over the candidates, with the chunk's own intervals.
import { clamp } from '../../numeric/statistics';
import { WORKING_RATE_HZ } from '../working-chunk';

/** No two beats are closer: 190 ms, in samples. */
export const REFRACTORY = 0.19 * WORKING_RATE_HZ;
/** A candidate with this logit is a beat on every path, and one with its negative on none. */
const SETTLED_LOGIT = 5;
/** Intervals are counted as multiples of the local one, in bins of this width up to `MOST_RATIO`. */
const RATIO_STEP = 0.04;
const MOST_RATIO = 3;
const BIN_COUNT = MOST_RATIO / RATIO_STEP + 1;
const BIN_SMOOTHING = [0.1, 0.2, 0.4, 0.2, 0.1];
/** The density left for an interval that the chunk has not shown, such as a first ectopic beat or a pause. */
const LEAST_DENSITY = 0.03;
/** The local interval is the median over this many pairs of intervals on either side; pairs, to suit bigeminy. */
const LOCAL_REACH = 3;
/** Bounds the work for each candidate. */
const MOST_LINKS = 24;

/** Of candidates closer than the refractory time, the likeliest, if it is likelier than not. */
export function likelyBeats(positions: Int32Array, logits: Float32Array): Int32Array {
  const beats = new Int32Array(logits.length);
  let count = 0;
  for (let i = 0; i < logits.length; i++) {
    if (logits[i] <= 0) continue;
    if (count === 0 || positions[i] - positions[beats[count - 1]] >= REFRACTORY) beats[count++] = i;
    else if (logits[i] > logits[beats[count - 1]]) beats[count - 1] = i;
  }
  return beats.subarray(0, count);
}

const binOf = (ratio: number): number => Math.min(BIN_COUNT - 1, Math.round(ratio / RATIO_STEP));

const logOfSum = (a: number, b: number): number => Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));

/** The intervals between the likely beats of a chunk. */
export class Rhythm {
  readonly beats: Int32Array;
  private readonly positions: Int32Array;
  private readonly logits: Float32Array;
  private readonly logDensities = new Float32Array(BIN_COUNT);
  private readonly localIntervals: Float32Array;
  private readonly sorted = new Float32Array(2 * LOCAL_REACH + 1);

  constructor(positions: Int32Array, logits: Float32Array) {
    this.positions = positions;
    this.logits = logits;
    this.beats = likelyBeats(positions, logits);
    this.localIntervals = new Float32Array(this.beats.length + 1);
    this.countIntervals();
  }

  /** In samples, around the beat of this rank. */
  localInterval(rank: number): number {
    return (this.localIntervals[rank] ||= this.medianInterval(rank));
  }

  /** The logarithm of the density of an interval, as a multiple of the local one. */
  fit(interval: number, localInterval: number): number {
    return this.logDensities[binOf(interval / localInterval)];
  }

  /** For each candidate, the chance that it is a beat, over all paths (Rabiner's forward and backward sums). */
  chances(): Float32Array {
    const { logits, beats } = this;
    const chances = new Float32Array(logits.length);
    const nodes: number[] = [];
    const intervals: number[] = [];
    let rank = 0;
    let anchor = -1;
    // The chain falls apart at each settled beat, and only the open stretches between them need the sums.
    for (let i = 0; i < logits.length; i++) {
      if (logits[i] <= -SETTLED_LOGIT) continue;
      while (rank < beats.length && beats[rank] < i) rank++;
      if (logits[i] < SETTLED_LOGIT || beats[rank] !== i) {
        nodes.push(i);
        intervals.push(this.localInterval(rank));
        continue;
      }
      chances[i] = 1;
      if (nodes.length) this.sumPaths(anchor, nodes.splice(0), i, intervals.splice(0), chances);
      anchor = i;
    }
    if (nodes.length) this.sumPaths(anchor, nodes, -1, intervals, chances);
    return chances;
  }

  /** `before` and `after` are the settled beats around the nodes, or −1 at an end of the chunk. */
  private sumPaths(
    before: number,
    nodes: number[],
    after: number,
    intervals: number[],
    chances: Float32Array,
  ): void {
    const { logits } = this;
    const count = nodes.length;
    const forward = new Float64Array(count);
    const backward = new Float64Array(count);
    let total = this.link(before, after, intervals[0]);
    for (let k = 0; k < count; k++) {
      let sum = this.link(before, nodes[k], intervals[k]);
      for (let j = Math.max(0, k - MOST_LINKS); j < k; j++) {
        sum = logOfSum(sum, forward[j] + this.link(nodes[j], nodes[k], intervals[k]));
      }
      forward[k] = sum + logits[nodes[k]];
      total = logOfSum(total, forward[k] + this.link(nodes[k], after, intervals[k]));
    }
    for (let k = count - 1; k >= 0; k--) {
      let sum = this.link(nodes[k], after, intervals[k]);
      for (let j = Math.min(count - 1, k + MOST_LINKS); j > k; j--) {
        sum = logOfSum(sum, backward[j] + this.link(nodes[k], nodes[j], intervals[j]));
      }
      backward[k] = sum + logits[nodes[k]];
      chances[nodes[k]] = Math.exp(forward[k] + sum - total);
    }
  }

  private link(from: number, to: number, localInterval: number): number {
    if (from < 0 || to < 0) return 0;
    const interval = this.positions[to] - this.positions[from];
    return interval < REFRACTORY ? -4 * SETTLED_LOGIT : this.fit(interval, localInterval);
  }

  private medianInterval(rank: number): number {
    const { beats, positions, sorted } = this;
    if (beats.length < 3) return WORKING_RATE_HZ;
    for (let k = 0; k < sorted.length; k++) {
      const middle = clamp(rank + 2 * (k - LOCAL_REACH), 1, beats.length - 2);
      const interval = (positions[beats[middle + 1]] - positions[beats[middle - 1]]) / 2;
      let place = k;
      for (; place > 0 && sorted[place - 1] > interval; place--) sorted[place] = sorted[place - 1];
      sorted[place] = interval;
    }
    return sorted[LOCAL_REACH];
  }

  private countIntervals(): void {
    const { beats, positions, logits } = this;
    const counts = new Float32Array(BIN_COUNT);
    let total = 1;
    for (let rank = 1; rank < beats.length; rank++) {
      const weight = Math.min(logits[beats[rank - 1]], logits[beats[rank]], SETTLED_LOGIT) / SETTLED_LOGIT;
      // The local interval changes slowly, so one median serves four beats.
      const localInterval = this.localInterval(rank - (rank % 4));
      counts[binOf((positions[beats[rank]] - positions[beats[rank - 1]]) / localInterval)] += weight;
      total += weight;
    }
    for (let bin = 0; bin < BIN_COUNT; bin++) {
      let count = 0;
      for (let k = 0; k < BIN_SMOOTHING.length; k++)
        count += BIN_SMOOTHING[k] * counts[clamp(bin + k - 2, 0, BIN_COUNT - 2)];
      this.logDensities[bin] = Math.log(LEAST_DENSITY + count / (total * RATIO_STEP));
    }
  }
}
