import { BEAT_SYMBOLS, BeatOrigin, NO_TEMPLATE, type BeatLabel, type BeatTable } from '../model/beats';

export interface Template {
  /** Its number, or `NO_TEMPLATE` for the beats that are in none, such as inserted ones. */
  id: number;
  timesS: Float64Array;
  /** The labels among its beats, the commonest first. */
  labels: { label: BeatLabel; count: number }[];
  /** Of the beats whose label the reviewer set. */
  reviewedCount: number;
}

interface Tally {
  timesS: number[];
  labelCounts: number[];
  reviewedCount: number;
}

/** The largest first. With `onlyLabel`, each holds only its beats of that label. */
export function listTemplates(beats: BeatTable, onlyLabel: BeatLabel | null = null): Template[] {
  const tallies: Tally[] = [];
  for (let beat = 0; beat < beats.timeS.length; beat++) {
    if (onlyLabel !== null && beats.label[beat] !== onlyLabel) continue;
    const tally = (tallies[beats.template[beat]] ??= {
      timesS: [],
      labelCounts: BEAT_SYMBOLS.map(() => 0),
      reviewedCount: 0,
    });
    tally.timesS.push(beats.timeS[beat]);
    tally.labelCounts[beats.label[beat]]++;
    if (beats.origin[beat] === BeatOrigin.reviewer) tally.reviewedCount++;
  }
  return tallies
    .flatMap(({ timesS, labelCounts, reviewedCount }, id) => ({
      id,
      timesS: new Float64Array(timesS),
      labels: labelCounts
        .map((count, label) => ({ label: label as BeatLabel, count }))
        .filter(({ count }) => count > 0)
        .sort((a, b) => b.count - a.count),
      reviewedCount,
    }))
    .sort((a, b) => b.timesS.length - a.timesS.length);
}

/** `Template 4`, or `Templates 4, 7, 9`. */
export function nameOfTemplates(ids: readonly number[]): string {
  if (ids.length > 1) return `Templates ${ids.map((id) => (id === NO_TEMPLATE ? 'none' : id)).join(', ')}`;
  return ids[0] === NO_TEMPLATE ? 'In no template' : `Template ${ids[0]}`;
}
