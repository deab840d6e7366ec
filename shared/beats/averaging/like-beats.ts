import { BeatLabel, type BeatTable } from '../../model/beats';
import type { Excerpt } from '../../model/signal';
import { readShifted, summit } from '../../numeric/interpolation';

/** The QRS complex is compared this far to each side of a beat's time. */
const QRS_REACH_S = 0.08;
/** The times of two like beats may mark points of the complex that lie this far apart. */
const MOST_SHIFT_S = 0.04;
/** Complexes are alike where 2·Σab / (Σa² + Σb²) reaches this. Unlike a correlation, it also compares size. */
const LEAST_LIKENESS = 0.8;
/** Noise makes a new shape of every beat; past this many, such beats stay alone. */
const MOST_SHAPES = 12;

export interface AlignedBeat {
  /** In the beat table. */
  index: number;
  /** The fractional sample of the excerpt at which the beat best matches the others of its group. */
  position: number;
}

/** Beats of one QRS shape, in time order. */
export interface LikeBeats {
  /** Supraventricular beats count as normal: their complexes are. */
  label: number;
  members: AlignedBeat[];
}

interface Shape extends LikeBeats {
  /** The running mean of the members, for each lead, less its own mean. */
  meanMv: Float32Array[];
}

/** The likeness of a shape to the leads from sample `first` on. Offsets do not count. */
function likenessAt(leadsMv: Float32Array[], { meanMv }: Shape, first: number): number {
  let product = 0;
  let energy = 0;
  for (let lead = 0; lead < leadsMv.length; lead++) {
    const samples = leadsMv[lead];
    const shape = meanMv[lead];
    let total = 0;
    for (let i = 0; i < shape.length; i++) {
      const value = samples[first + i];
      total += value;
      product += value * shape[i];
      energy += value * value + shape[i] * shape[i];
    }
    energy -= (total * total) / shape.length;
  }
  return energy > 0 ? (2 * product) / energy : 0;
}

function addMember(shape: Shape, beat: AlignedBeat, leadsMv: Float32Array[], complex: Float32Array): void {
  const count = shape.members.push(beat);
  shape.meanMv.forEach((mean, lead) => {
    readShifted(leadsMv[lead], beat.position - (complex.length - 1) / 2, complex);
    let level = 0;
    for (let i = 0; i < complex.length; i++) level += complex[i] / complex.length;
    for (let i = 0; i < complex.length; i++) mean[i] += (complex[i] - level - mean[i]) / count;
  });
}

/**
 * Sorts the beats from `from` to before `to` by the shape of their QRS complex, and aligns each with its group
 * to a fraction of a sample. Beats too near an end of the excerpt to be compared are left out.
 */
export function groupLikeBeats(
  { startS, sampleRateHz, leadsMv }: Excerpt,
  beats: BeatTable,
  { from, to }: { from: number; to: number },
): LikeBeats[] {
  const reach = Math.round(QRS_REACH_S * sampleRateHz);
  const mostShift = Math.round(MOST_SHIFT_S * sampleRateHz);
  const likeness = new Float64Array(2 * mostShift + 1);
  const complex = new Float32Array(2 * reach + 1);
  const shapes: Shape[] = [];
  for (let index = from; index < to; index++) {
    const centre = Math.round((beats.timeS[index] - startS) * sampleRateHz);
    const first = centre - reach - mostShift;
    if (first < 0 || centre + reach + mostShift >= leadsMv[0].length) continue;
    const label = beats.label[index] === BeatLabel.supraventricular ? BeatLabel.normal : beats.label[index];

    let best = { shape: undefined as Shape | undefined, likeness: LEAST_LIKENESS, position: centre };
    for (const shape of shapes.slice(0, MOST_SHAPES)) {
      if (shape.label !== label) continue;
      for (let shift = 0; shift < likeness.length; shift++) {
        likeness[shift] = likenessAt(leadsMv, shape, first + shift);
      }
      const shift = summit(likeness);
      const reached = likeness[Math.round(shift)];
      if (reached > best.likeness) best = { shape, likeness: reached, position: centre - mostShift + shift };
    }
    const shape = best.shape ?? {
      label,
      members: [],
      meanMv: leadsMv.map(() => new Float32Array(complex.length)),
    };
    if (!best.shape) shapes.push(shape);
    addMember(shape, { index, position: best.position }, leadsMv, complex);
    shapes.sort((a, b) => b.members.length - a.members.length);
  }
  return shapes.map(({ label, members }) => ({ label, members }));
}
