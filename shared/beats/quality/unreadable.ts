// The time in which no lead can be read. Every long interval is either shown to be a pause, or marked here.
import { beatRange, firstAtOrAfter } from '../../model/beats';
import type { FaultySpan } from '../../model/quality';
import { byStart, lengthS, type Span, subtract, totalLengthS, union } from '../../model/span';
import { sigmoid } from '../../numeric/network';
import { mean } from '../../numeric/statistics';
import type { Candidates } from '../detection/candidates';
import { FRAME_RATE_HZ, FRAMES_PER_CELL, type LeadEnvelope } from '../detection/envelopes';
import { WORKING_RATE_HZ } from '../working-chunk';
import { CELLS_PER_S } from './dropouts';

/** Intervals from this length on are examined. It is below any usual setting for a pause. */
const LONG_INTERVAL_S = 1.9;
/** The QRS and T wave of a beat end within the first time, and its P wave begins within the second. */
const AFTER_BEAT_S = 0.35;
const BEFORE_BEAT_S = 0.25;
/** A lead hides no beat where it stays below this share of the height of its beats. */
const QUIET_SHARE = 0.3;
/** Nor, whatever stands out of it, where its valleys stay below this share and the networks saw no beat. */
const CALM_SHARE = 0.1;
/** A long interval is no pause if the chances of its candidates add up to more. */
const MOST_HIDDEN_BEATS = 0.25;
/** A pause may hold this much artefact, as a share of its length, which would hide too few beats to undo it. */
const MOST_HIDDEN_SHARE = 0.15;
/** A longer silence is a lead that has come off. */
const LONGEST_ASYSTOLE_S = 90;
/** Within this reach of a second, too many expected errors for each beat make that second unreadable. */
const DOUBT_REACH_S = 4;
const MOST_ERRORS_PER_BEAT = 0.4;
const LEAST_ERRORS = 2;
/** Lone beats between stretches of noise, at most this many, are taken for part of it. */
const MOST_STRAY_BEATS = 2;
const NEGLIGIBLE_LOGIT = 6;
/** The envelope of about 20 µV of noise. */
const RESTING_ENVELOPE = 0.06;

export interface Evidence {
  span: Span;
  candidates: Candidates;
  /** For each candidate. */
  logits: Float32Array;
  timesS: Float64Array;
  /** Where every lead has dropped out. */
  dropouts: FaultySpan[];
}

/** The seconds around which the networks expect to be wrong too often. */
function findDoubt({ span, candidates, logits, timesS }: Evidence): Span[] {
  const errors = new Float32Array(Math.ceil(lengthS(span)));
  for (let i = 0; i < logits.length; i++) {
    const sureness = Math.abs(logits[i]);
    if (sureness < NEGLIGIBLE_LOGIT)
      errors[Math.floor(candidates.positions[i] / WORKING_RATE_HZ)] += sigmoid(-sureness);
  }
  const seconds: Span[] = [];
  for (let second = 0; second < errors.length; second++) {
    if (errors[second] === 0) continue;
    const [first, last] = [
      Math.max(0, second - DOUBT_REACH_S),
      Math.min(errors.length - 1, second + DOUBT_REACH_S),
    ];
    let expected = 0;
    for (let near = first; near <= last; near++) expected += errors[near];
    if (expected < LEAST_ERRORS) continue;
    const { from, to } = beatRange(timesS, { startS: span.startS + first, endS: span.startS + last + 1 });
    if (expected > MOST_ERRORS_PER_BEAT * (to - from))
      seconds.push({ startS: span.startS + second, endS: span.startS + second + 1 });
  }
  return seconds;
}

/** The height of the beats that end at `beat`, or begin there, in one lead: the lower of two, as one may be noise. */
function heightAround(lead: LeadEnvelope, { span, timesS }: Evidence, before: number): number {
  const heights: number[] = [];
  for (let beat = Math.max(0, before - 2); beat <= Math.min(timesS.length - 1, before + 3); beat++) {
    const frame = Math.floor((timesS[beat] - span.startS) * FRAME_RATE_HZ);
    heights.push(Math.max(...lead.envelope.subarray(Math.max(0, frame - 1), frame + 2)));
  }
  return heights.sort((a, b) => a - b)[(heights.length - 1) >> 1] ?? 0;
}

/** The time inside an interval in which every lead is absent, or so restless that a beat could hide in it. */
function hiddenTimeS(evidence: Evidence, inside: Span, before: number): number {
  const { span, candidates } = evidence;
  const heights = candidates.leads.map((lead) => heightAround(lead, evidence, before));
  const [from, to] = [inside.startS, inside.endS].map((timeS) =>
    Math.round((timeS - span.startS) * CELLS_PER_S),
  );
  let hiddenCells = 0;
  for (let cell = from; cell < to; cell++) {
    const isClear = candidates.leads.some(({ envelope, noises, usualLevel }, lead) => {
      if (noises[cell] === Math.fround(usualLevel)) return false;
      const crest = Math.max(...envelope.subarray(cell * FRAMES_PER_CELL, (cell + 1) * FRAMES_PER_CELL));
      return crest < QUIET_SHARE * heights[lead] || noises[cell] < CALM_SHARE * heights[lead];
    });
    if (!isClear) hiddenCells++;
  }
  return hiddenCells / CELLS_PER_S;
}

/** How many beats the networks expect to have passed over in a span. */
function hiddenBeats({ span, candidates, logits }: Evidence, inside: Span): number {
  const indexAt = (timeS: number): number =>
    firstAtOrAfter(candidates.positions, (timeS - span.startS) * WORKING_RATE_HZ);
  return logits
    .subarray(indexAt(inside.startS), indexAt(inside.endS))
    .reduce((sum, logit) => sum + sigmoid(logit), 0);
}

/** The long intervals that are not pauses. The ends of the chunk count as beats. */
function findFalsePauses(evidence: Evidence): FaultySpan[] {
  const { span, timesS, dropouts } = evidence;
  const spans: FaultySpan[] = [];
  for (let before = -1; before < timesS.length; before++) {
    const startS = before < 0 ? span.startS : timesS[before];
    const endS = before + 1 < timesS.length ? timesS[before + 1] : span.endS;
    if (endS - startS < LONG_INTERVAL_S && timesS.length > 0) continue;
    const inside = {
      startS: before < 0 ? startS : startS + AFTER_BEAT_S,
      endS: before + 1 < timesS.length ? endS - BEFORE_BEAT_S : endS,
    };
    const parts = subtract([inside], dropouts);
    const hiddenS = parts.reduce((sum, part) => sum + hiddenTimeS(evidence, part, before), 0);
    const isRestless =
      hiddenS > MOST_HIDDEN_SHARE * totalLengthS(parts) ||
      hiddenBeats(evidence, inside) > MOST_HIDDEN_BEATS * Math.max(1, lengthS(inside) / 3);
    const isSilent =
      timesS.length === 0 || lengthS(inside) > LONGEST_ASYSTOLE_S || totalLengthS(parts) < lengthS(inside);
    if (isSilent && !parts.some((part) => isMoving(evidence, part))) spans.push({ ...inside, fault: 'flat' });
    else if (isRestless || isSilent) spans.push({ ...inside, fault: 'noisy' });
  }
  return spans;
}

/** Some lead's valleys stand higher than those of a resting amplifier. */
function isMoving({ span, candidates }: Evidence, part: Span): boolean {
  const [from, to] = [part.startS, part.endS].map((timeS) =>
    Math.round((timeS - span.startS) * FRAME_RATE_HZ),
  );
  return candidates.leads.some(({ envelope }) => mean(envelope.subarray(from, to)) > RESTING_ENVELOPE);
}

/** Joins the noisy spans that have only stray beats between them. */
function withStrayBeats(noisy: Span[], timesS: Float64Array): Span[] {
  const joined: Span[] = [];
  for (const span of noisy) {
    const last = joined.at(-1);
    const between = last && { startS: last.endS, endS: span.startS };
    const beats = between && beatRange(timesS, between);
    if (last && beats && beats.to - beats.from <= MOST_STRAY_BEATS && lengthS(between) < 2 * LONG_INTERVAL_S)
      last.endS = span.endS;
    else joined.push({ ...span });
  }
  return joined;
}

/** Sorted and disjoint, the dropouts among them. */
export function findUnreadable(evidence: Evidence): FaultySpan[] {
  const falsePauses = findFalsePauses(evidence);
  const flat = subtract(
    falsePauses.filter(({ fault }) => fault === 'flat'),
    evidence.dropouts,
  );
  const still = [...evidence.dropouts, ...flat].sort(byStart);
  const restless = union([...falsePauses.filter(({ fault }) => fault === 'noisy'), ...findDoubt(evidence)]);
  const noisy = subtract(withStrayBeats(restless, evidence.timesS), still);
  return [...still, ...noisy.map((span): FaultySpan => ({ ...span, fault: 'noisy' }))].sort(byStart);
}
