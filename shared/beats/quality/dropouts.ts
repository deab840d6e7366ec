// Stretches in which a lead carries no signal at all: missing, flat or railed.
import type { FaultySpan } from '../../model/quality';
import { byStart, clip, lengthS, type Span, subtract, union } from '../../model/span';

/** The raw samples are summed up in cells of a quarter of a second. */
export const CELLS_PER_S = 4;
/** A shorter gap cannot hide a QRS, and is only bridged. */
const LEAST_GAP_S = 0.03;
/** Even in asystole a connected lead wanders by more than one step of the converter within this time. */
const LEAST_FLAT_S = 2;
const FLAT_STEPS = 1.5;
/** With a coarse converter one step may be a P wave, and only a constant value is flat. */
const MOST_FLAT_RANGE_MV = 0.008;
/** A lead that stands still at its extreme, this far from its usual level, has met the end of the amplifier's range. */
const LEAST_RAIL_DISTANCE_MV = 1;
/** No lead rests this far from zero unless it is railed. */
const SURE_RAIL_MV = 4;

export interface RawSurvey {
  /** The extremes of each cell. */
  lowsMv: Float32Array;
  highsMv: Float32Array;
  gaps: Span[];
}

/** Replaces `samples[from..to)` by a line between their neighbours, or by the one neighbour that they have. */
export function bridge(samples: Float32Array, from: number, to: number): void {
  const before = samples[from - 1] ?? samples[to] ?? 0;
  const after = samples[to] ?? before;
  if (before === after) samples.fill(before, from, to);
  else
    for (let i = from; i < to; i++)
      samples[i] = before + ((after - before) * (i - from + 1)) / (to - from + 1);
}

/** Bridges the samples that are not finite, and returns the gaps that matter. */
export function bridgeGaps(samples: Float32Array, firstSample: number, rateHz: number): Span[] {
  const gaps: Span[] = [];
  for (let to = 0; to < samples.length; to++) {
    if (Number.isFinite(samples[to])) continue;
    const from = to;
    while (to < samples.length && !Number.isFinite(samples[to])) to++;
    bridge(samples, from, to);
    if (to - from >= LEAST_GAP_S * rateHz)
      gaps.push({ startS: (firstSample + from) / rateHz, endS: (firstSample + to) / rateHz });
  }
  return gaps;
}

interface StillSpan extends Span {
  levelMv: number;
}

function findStillSpans({ lowsMv, highsMv }: RawSurvey, startS: number, rangeMv: number): StillSpan[] {
  const spans: StillSpan[] = [];
  for (let from = 0; from < lowsMv.length; from++) {
    let low = lowsMv[from];
    let high = highsMv[from];
    if (high - low > rangeMv) continue;
    let to = from + 1;
    for (; to < lowsMv.length; to++) {
      low = Math.min(low, lowsMv[to]);
      high = Math.max(high, highsMv[to]);
      if (high - low > rangeMv) break;
    }
    spans.push({
      startS: startS + from / CELLS_PER_S,
      endS: startS + to / CELLS_PER_S,
      levelMv: lowsMv[from],
    });
    from = to - 1;
  }
  return spans;
}

/** Tells whether a level at which the lead stands still is a rail. */
function railTest({ lowsMv, highsMv }: RawSurvey, rangeMv: number): (levelMv: number) => boolean {
  let lowestMv = Infinity;
  let highestMv = -Infinity;
  let totalMv = 0;
  let movingCells = 0;
  for (let cell = 0; cell < lowsMv.length; cell++) {
    if (lowsMv[cell] < lowestMv) lowestMv = lowsMv[cell];
    if (highsMv[cell] > highestMv) highestMv = highsMv[cell];
    if (highsMv[cell] - lowsMv[cell] <= rangeMv) continue;
    totalMv += (lowsMv[cell] + highsMv[cell]) / 2;
    movingCells++;
  }
  return (levelMv) => {
    if (movingCells === 0) return Math.abs(levelMv) >= SURE_RAIL_MV;
    const isExtreme = levelMv - lowestMv <= rangeMv || highestMv - levelMv <= rangeMv;
    return isExtreme && Math.abs(levelMv - totalMv / movingCells) >= LEAST_RAIL_DISTANCE_MV;
  };
}

/** The missing, flat and railed stretches of one lead, sorted and disjoint. Its first cell starts with `span`. */
export function findDropouts(survey: RawSurvey, span: Span, resolutionMv: number): FaultySpan[] {
  const missing = clip(union(survey.gaps), span);
  const rangeMv = Math.min(FLAT_STEPS * resolutionMv, MOST_FLAT_RANGE_MV);
  const still = subtract(findStillSpans(survey, span.startS, rangeMv), missing);
  const dropouts = missing.map((gap): FaultySpan => ({ ...gap, fault: 'missing' }));
  if (still.length === 0) return dropouts;

  const isRail = railTest(survey, rangeMv);
  for (const { levelMv, ...stretch } of still) {
    if (isRail(levelMv)) dropouts.push({ ...stretch, fault: 'railed' });
    else if (lengthS(stretch) >= LEAST_FLAT_S) dropouts.push({ ...stretch, fault: 'flat' });
  }
  return dropouts.sort(byStart);
}

/** Where every lead has dropped out, with the fault of the first. */
export const commonDropouts = (leads: FaultySpan[][]): FaultySpan[] =>
  leads.reduce((common, dropouts) => union(dropouts).flatMap((dropout) => clip(common, dropout)));
