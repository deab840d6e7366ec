// A cascade: a tiny network settles most candidates by their outline, and only the rest get a close look.
import { WORKING_RATE_HZ } from '../working-chunk';
import { type Candidates, describeOutlines, describeWaves } from './candidates';
import { Context } from './context';
import { likelyBeats } from './sequence';
import { Shapes } from './shapes';

export const STAGES = ['outline', 'wave', 'context', 'review'] as const;
export type Stage = (typeof STAGES)[number];

/** Gives a logit for each row of features. `subjects` lists the candidates that the rows describe, if not all. */
export type Judge = (stage: Stage, rows: Float32Array, subjects?: Int32Array) => Float32Array;

/** An outline with a logit beyond this, either way, is wrong less than once in some thousands. */
const SURE_LOGIT = 5.5;
/** Inside an interval this long, in samples, even unlikely outlines get the close look. */
const LONG_INTERVAL = 1.8 * WORKING_RATE_HZ;
const HOPELESS_LOGIT = -10;
/** Two beats this close, in samples, may be one beat and its T wave. */
const SHORT_INTERVAL = 0.3 * WORKING_RATE_HZ;
/** Shapes are learned from beats at least this likely. */
const EXAMPLE_LOGIT = 1.5;

export interface Search {
  /** For each candidate. */
  logits: Float32Array;
  /** The candidates that are beats. */
  beats: Int32Array;
  shapes: Shapes;
}

function findDoubtful({ positions, count }: Candidates, logits: Float32Array): Int32Array {
  const beats = likelyBeats(positions, logits);
  const doubtful = new Int32Array(count);
  let found = 0;
  let after = 0;
  for (let i = 0; i < count; i++) {
    const previous = after > 0 ? positions[beats[after - 1]] : -Infinity;
    if (after < beats.length && beats[after] === i) after++;
    const next = after < beats.length ? positions[beats[after]] : Infinity;
    const isCrowded = Math.min(positions[i] - previous, next - positions[i]) < SHORT_INTERVAL;
    const least = next - previous > LONG_INTERVAL && !isCrowded ? HOPELESS_LOGIT : -SURE_LOGIT;
    if (logits[i] > least && (logits[i] < SURE_LOGIT || isCrowded)) doubtful[found++] = i;
  }
  return doubtful.subarray(0, found);
}

export function searchBeats(candidates: Candidates, judge: Judge): Search {
  const { positions } = candidates;
  const outlineLogits = judge('outline', describeOutlines(candidates));
  const doubtful = findDoubtful(candidates, outlineLogits);
  const waveLogits = judge('wave', describeWaves(candidates, doubtful), doubtful);

  const logits = outlineLogits.slice();
  for (let k = 0; k < doubtful.length; k++) {
    logits[doubtful[k]] = (outlineLogits[doubtful[k]] + waveLogits[2 * k] + waveLogits[2 * k + 1]) / 2;
  }
  const examples = likelyBeats(positions, logits).filter((beat) => logits[beat] >= EXAMPLE_LOGIT);
  const shapes = new Shapes(candidates, examples);

  if (doubtful.length > 0) {
    const context = new Context(candidates, doubtful, shapes);
    context.describeEvidence(outlineLogits, waveLogits);
    for (const stage of ['context', 'review'] as const) {
      context.describeRhythm(logits);
      const judged = judge(stage, context.rows, doubtful);
      for (let k = 0; k < doubtful.length; k++) logits[doubtful[k]] = judged[k];
    }
  }
  return { logits, beats: likelyBeats(positions, logits), shapes };
}
