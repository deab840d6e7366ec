// A long interval is a pause only if some lead shows that no beat can have been missed in it.
import { beatRange } from '../../model/beats';
import type { FaultySpan } from '../../model/quality';
import { lengthS, type Span, subtract, totalLengthS } from '../../model/span';
import { sigmoid } from '../../numeric/network';
import { extent, mean, quantile } from '../../numeric/statistics';
import type { Candidates } from '../detection/candidates';
import { FRAME_RATE_HZ, FRAMES_PER_CELL, type LeadEnvelope } from '../detection/envelopes';
import type { Search } from '../detection/search';
import { doublesOf, floats, kernels } from '../detection/workspace';
import { WORKING_RATE_HZ } from '../working-chunk';
import { CELLS_PER_S } from './dropouts';
import { findRuns } from './runs';

/** Intervals from this length on are examined. It is below any usual setting for a pause. */
export const LONG_INTERVAL_S = 1.9;
/** The steep part of a beat's T wave ends within the first time, and its P wave begins within the second. */
const AFTER_BEAT_S = 0.35;
const BEFORE_BEAT_S = 0.25;
/** The height of the beats is taken from this many on either side. */
const NEIGHBOURS = 3;
/** A lead hides no beat where it stays below this share of the height of its beats. */
const QUIET_SHARE = 0.3;
/** Nor where its valleys stay below this share: what stands out of it there, the networks can tell from a beat. */
const CALM_SHARE = 0.1;
/** A pause may hold this much artefact, as a share of its length, which would hide too few beats to undo it. */
const MOST_RESTLESS_SHARE = 0.15;
/** An interval is no pause if the chances of its candidates add up to more, in all or for each second. */
const MOST_HIDDEN_BEATS = 0.25;
const MOST_HIDDEN_BEATS_PER_S = 0.08;
/** A longer silence is a lead that has come off. */
const LONGEST_ASYSTOLE_S = 90;
/** The envelope of about 20 µV of noise. */
const RESTING_ENVELOPE = 0.06;

/** What the search of a chunk has left to judge its quality by. */
export interface Evidence extends Search {
  span: Span;
  candidates: Candidates;
  /** Where every lead has dropped out. */
  dropouts: FaultySpan[];
}

/** The part of an interval that belongs to neither beat. `after` is the index of the beat that ends it. */
interface Gap extends Span {
  after: number;
}

/** The ends of the chunk count as beats. */
function findGaps({ span, timesS }: Evidence): Gap[] {
  if (timesS.length === 0) return [{ ...span, after: 0 }];
  const edgesS = new Float64Array(timesS.length + 2);
  edgesS.set(timesS, 1);
  [edgesS[0], edgesS[edgesS.length - 1]] = [span.startS, span.endS];
  const intervalsS = floats(timesS.length + 1);
  kernels.intervalsOf(doublesOf(edgesS).byteOffset, intervalsS.byteOffset, intervalsS.length);
  return findRuns(intervalsS, LONG_INTERVAL_S, Infinity)
    .flatMap(({ from, to }) => Array.from({ length: to - from }, (_, k) => from + k))
    .map((after) => ({
      startS: after > 0 ? timesS[after - 1] + AFTER_BEAT_S : span.startS,
      endS: after < timesS.length ? timesS[after] - BEFORE_BEAT_S : span.endS,
      after,
    }));
}

/** The indices, at `rateHz` from the start of the chunk, at which a stretch starts and ends. */
const indicesOf = ({ startS, endS }: Span, chunk: Span, rateHz: number): number[] =>
  [startS, endS].map((timeS) => Math.round((timeS - chunk.startS) * rateHz));

function heightOfBeats({ envelope }: LeadEnvelope, { span, timesS }: Evidence, { after }: Gap): number {
  const heights = timesS.subarray(Math.max(0, after - NEIGHBOURS), after + NEIGHBOURS).map((timeS) => {
    const frame = Math.floor((timeS - span.startS) * FRAME_RATE_HZ);
    return extent(envelope.subarray(Math.max(0, frame - 1), frame + 2)).max;
  });
  return quantile(heights, 0.4);
}

/** The share of a gap in which every lead is absent, or so restless that a beat could hide in it. */
function restlessShare(evidence: Evidence, gap: Gap): number {
  const [from, to] = indicesOf(gap, evidence.span, CELLS_PER_S);
  const isClear = new Uint8Array(to - from);
  for (const lead of evidence.candidates.leads) {
    const height = heightOfBeats(lead, evidence, gap);
    for (const present of subtract([gap], lead.dropouts)) {
      const [first, end] = indicesOf(present, evidence.span, CELLS_PER_S);
      for (let cell = first; cell < end; cell++) {
        const crest = extent(
          lead.envelope.subarray(cell * FRAMES_PER_CELL, (cell + 1) * FRAMES_PER_CELL),
        ).max;
        if (crest < QUIET_SHARE * height || lead.noises[cell] < CALM_SHARE * height) isClear[cell - from] = 1;
      }
    }
  }
  return 1 - mean(isClear);
}

/** Whether the networks expect to have passed over a beat. */
function mayHideBeats({ span, candidates, logits }: Evidence, gap: Gap): boolean {
  const [startS, endS] = indicesOf(gap, span, WORKING_RATE_HZ);
  const { from, to } = beatRange(candidates.positions, { startS, endS });
  const expected = logits.subarray(from, to).reduce((sum, logit) => sum + sigmoid(logit), 0);
  return expected > Math.max(MOST_HIDDEN_BEATS, MOST_HIDDEN_BEATS_PER_S * lengthS(gap));
}

function isResting({ span, candidates }: Evidence, part: Span): boolean {
  const [from, to] = indicesOf(part, span, FRAME_RATE_HZ);
  return !candidates.leads.some(({ envelope }) => mean(envelope.subarray(from, to)) > RESTING_ENVELOPE);
}

/** The long intervals that are not pauses. They may overlap the dropouts. */
export function findFalsePauses(evidence: Evidence): FaultySpan[] {
  return findGaps(evidence).flatMap((gap): FaultySpan[] => {
    const parts = subtract([{ startS: gap.startS, endS: gap.endS }], evidence.dropouts);
    const isLost =
      evidence.timesS.length === 0 || lengthS(gap) > LONGEST_ASYSTOLE_S || totalLengthS(parts) < lengthS(gap);
    if (isLost)
      return parts.map((part) => ({ ...part, fault: isResting(evidence, part) ? 'flat' : 'noisy' }));
    const isUnsure = restlessShare(evidence, gap) > MOST_RESTLESS_SHARE || mayHideBeats(evidence, gap);
    return isUnsure ? [{ ...parts[0], fault: 'noisy' }] : [];
  });
}
