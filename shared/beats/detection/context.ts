// The features with which a doubtful candidate is judged among its neighbours.
import { clamp } from '../../numeric/statistics';
import { WORKING_RATE_HZ } from '../working-chunk';
import type { Candidates } from './candidates';
import { FRAMES_PER_CELL } from './envelopes';
import { REFRACTORY, Rhythm } from './sequence';
import type { Shapes } from './shapes';

const EVIDENCE_FEATURES = 29;
const RHYTHM_FEATURES = 25;
const ROW_LENGTH = EVIDENCE_FEATURES + RHYTHM_FEATURES;
const MOST_LOGIT = 8;
/** Longer intervals, and those that an end of the chunk cuts off, count as this: 4 s, in samples. */
const LONGEST_INTERVAL = 4 * WORKING_RATE_HZ;
/** A rival this near, 330 ms in samples, may be the beat of which the candidate is the P or T wave. */
const RIVAL_REACH = 0.33 * WORKING_RATE_HZ;
const TINY = 1e-6;

const bounded = (logit: number): number => clamp(logit, -MOST_LOGIT, MOST_LOGIT);
/** Like a logarithm near 1, but within ±1. */
const compare = (a: number, b: number): number => (a - b) / (a + b + TINY);

/** Rows of features for the doubtful candidates. The evidence is written once, and the rhythm anew for each round. */
export class Context {
  readonly rows: Float32Array;
  private readonly candidates: Candidates;
  private readonly doubtful: Int32Array;
  private readonly shapes: Shapes;
  private next = 0;

  constructor(candidates: Candidates, doubtful: Int32Array, shapes: Shapes) {
    this.candidates = candidates;
    this.doubtful = doubtful;
    this.shapes = shapes;
    this.rows = new Float32Array(doubtful.length * ROW_LENGTH);
  }

  /** What the earlier networks said, how each lead stands, and how well the candidate fits the chunk's shapes. */
  describeEvidence(outlineLogits: Float32Array, waveLogits: Float32Array): void {
    const { shapes, doubtful } = this;
    const { bestLeads, secondLeads } = this.candidates;
    const exampleCount = shapes.list.reduce((sum, shape) => sum + shape.beatCount, 0);
    for (let k = 0; k < doubtful.length; k++) {
      const i = doubtful[k];
      this.next = k * ROW_LENGTH;
      this.put(bounded(outlineLogits[i]));
      this.put(Number(bestLeads[i] === secondLeads[i]));
      this.putLead(bestLeads[i], i, waveLogits[2 * k]);
      this.putLead(secondLeads[i], i, waveLogits[2 * k + 1]);
      if (exampleCount === 0) continue;
      shapes.focus(i);
      this.put(shapes.list[0].beatCount / exampleCount);
      this.putMatch(shapes.match(shapes.list[0]));
      const beatCount = shapes.nearest()?.beatCount ?? 0;
      this.put(Math.sqrt(beatCount / exampleCount));
      this.put(1 / beatCount);
      this.putMatch(shapes.likeness);
    }
  }

  /** How the candidate would fit between the beats that `logits` make likely. */
  describeRhythm(logits: Float32Array): void {
    const { positions } = this.candidates;
    const rhythm = new Rhythm(positions, logits);
    const { beats } = rhythm;
    const chances = rhythm.chances();
    let before = -1;
    let after = 0;
    for (let k = 0; k < this.doubtful.length; k++) {
      const i = this.doubtful[k];
      while (before + 1 < beats.length && positions[beats[before + 1]] <= positions[i] - REFRACTORY) before++;
      while (after < beats.length && positions[beats[after]] < positions[i] + REFRACTORY) after++;
      const localInterval = rhythm.localInterval(after);
      this.next = k * ROW_LENGTH + EVIDENCE_FEATURES;
      this.put(bounded(logits[i]));
      this.put(bounded(Math.log((chances[i] + TINY) / (Math.abs(1 - chances[i]) + TINY))));
      this.put(compare(localInterval, WORKING_RATE_HZ));
      this.put(rhythm.fit(localInterval, localInterval));
      this.shapes.focus(i);
      const gap =
        this.putSide(i, rhythm, before, -1, localInterval, logits) +
        this.putSide(i, rhythm, after, 1, localInterval, logits);
      this.put(compare(gap, localInterval));
      this.put(rhythm.fit(gap, localInterval));
      this.put(Math.max(this.rival(i, -1, REFRACTORY, logits), this.rival(i, 1, REFRACTORY, logits)));
    }
  }

  private put(value: number): void {
    this.rows[this.next++] = value;
  }

  private putLead(lead: number, candidate: number, logit: number): void {
    const { envelope, levels, noises, usualLevel } = this.candidates.leads[lead];
    const frame = this.candidates.frames[candidate];
    const cell = Math.floor(frame / FRAMES_PER_CELL);
    this.put(bounded(logit));
    this.put(compare(envelope[frame], levels[cell]));
    this.put(compare(envelope[frame], usualLevel));
    this.put(Math.sqrt(noises[cell] / (envelope[frame] + noises[cell])));
    this.put(Math.sqrt(noises[cell] / (usualLevel + noises[cell])));
    this.put(Math.sqrt(noises[cell] / levels[cell]));
  }

  private putMatch(likeness: number): void {
    const { lastMatch } = this.shapes;
    this.put(likeness);
    this.put(Math.abs(lastMatch[0]));
    for (let first = 1; first < lastMatch.length; first += 3) {
      const product = lastMatch[first];
      const shapeEnergy = lastMatch[first + 1];
      this.put(product / Math.sqrt(shapeEnergy * lastMatch[first + 2] + TINY * TINY));
      this.put(compare(Math.max(0, product), shapeEnergy));
    }
  }

  /** Describes the neighbouring beat of this rank, and returns the interval to it. */
  private putSide(
    candidate: number,
    rhythm: Rhythm,
    rank: number,
    direction: number,
    localInterval: number,
    logits: Float32Array,
  ): number {
    const { positions, frames, joint } = this.candidates;
    const { beats } = rhythm;
    const exists = rank >= 0 && rank < beats.length;
    const neighbour = exists ? beats[rank] : candidate;
    const interval = exists
      ? Math.min(LONGEST_INTERVAL, Math.abs(positions[neighbour] - positions[candidate]))
      : LONGEST_INTERVAL;
    const beyond = exists ? beats[clamp(rank + direction, 0, beats.length - 1)] : candidate;
    const nextInterval = Math.abs(positions[beyond] - positions[neighbour]);
    this.put(REFRACTORY / interval);
    this.put(compare(interval, localInterval));
    this.put(compare(interval, nextInterval));
    this.put(rhythm.fit(interval, localInterval));
    this.put(rhythm.fit(nextInterval, localInterval));
    this.put(exists ? bounded(logits[neighbour]) : -MOST_LOGIT);
    this.put(exists ? this.shapes.matchCandidate(neighbour) : 0);
    this.put(compare(joint[frames[candidate]], joint[frames[neighbour]]));
    this.put(this.rival(candidate, direction, RIVAL_REACH, logits));
    return interval;
  }

  /** The highest logit within `reach` on one side. */
  private rival(candidate: number, direction: number, reach: number, logits: Float32Array): number {
    const { positions, count } = this.candidates;
    let highest = -MOST_LOGIT;
    for (let i = candidate + direction; i >= 0 && i < count; i += direction) {
      if (Math.abs(positions[i] - positions[candidate]) >= reach) break;
      highest = Math.max(highest, logits[i]);
    }
    return bounded(highest);
  }
}
