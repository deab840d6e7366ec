import {
  BeatOrigin,
  beatsAt,
  firstAtOrAfter,
  NO_TEMPLATE,
  pickBeats,
  type BeatLabel,
  type BeatTable,
} from '../model/beats';

/** An edit finds its beat this far away, since a new analysis may align it on another point of the QRS. */
const SAME_BEAT_S = 0.075;
const LAST_TEMPLATE = 0xffff;
const COLUMNS = ['timeS', 'label', 'confidencePercent', 'template', 'origin'] as const;

/** Applies beat edits to a copy of a table. Inserted beats are appended, so no edit shifts the columns. */
export class BeatEditor {
  private readonly beats: BeatTable;
  private readonly foundTimesS: Float64Array;
  private readonly isDeleted: Uint8Array;
  /** Rows of the inserted beats and their times, in time order. */
  private readonly inserted = { rows: [] as number[], timesS: [] as number[] };
  readonly lastFoundTemplate: number;
  private lastTemplate = NO_TEMPLATE;

  constructor(found: BeatTable, mostInsertions: number) {
    this.foundTimesS = found.timeS;
    this.beats = beatsAt(new Float64Array(found.timeS.length + mostInsertions));
    for (const column of COLUMNS) this.beats[column].set(found[column]);
    this.isDeleted = new Uint8Array(this.beats.timeS.length);
    for (const template of found.template) if (template > this.lastTemplate) this.lastTemplate = template;
    this.lastFoundTemplate = this.lastTemplate;
  }

  /** Where a beat already lies, as after a new analysis that found it, that beat gives way. */
  insert(timeS: number, label: BeatLabel, template = NO_TEMPLATE): void {
    const existing = this.find(timeS);
    if (existing >= 0) this.isDeleted[existing] = 1;
    const row = this.foundTimesS.length + this.inserted.rows.length;
    const position = firstAtOrAfter(this.inserted.timesS, timeS);
    this.inserted.rows.splice(position, 0, row);
    this.inserted.timesS.splice(position, 0, timeS);
    this.beats.timeS[row] = timeS;
    this.beats.template[row] =
      existing >= 0 && template === NO_TEMPLATE ? this.beats.template[existing] : template;
    this.setLabel(row, label);
  }

  delete(timesS: readonly number[]): void {
    for (const row of this.findAll(timesS)) this.isDeleted[row] = 1;
  }

  move(fromS: number, toS: number): void {
    const row = this.find(fromS);
    if (row < 0) return;
    this.isDeleted[row] = 1;
    this.insert(toS, this.beats.label[row] as BeatLabel, this.beats.template[row]);
  }

  relabel(timesS: readonly number[], label: BeatLabel): void {
    for (const row of this.findAll(timesS)) this.setLabel(row, label);
  }

  group(timesS: readonly number[]): void {
    this.lastTemplate = Math.min(LAST_TEMPLATE, this.lastTemplate + 1);
    for (const row of this.findAll(timesS)) this.beats.template[row] = this.lastTemplate;
  }

  /** The edited beats in time order, without those for which `isHidden` holds. It is asked in time order. */
  finish(isHidden: (timeS: number) => boolean): BeatTable {
    const { foundTimesS, inserted, isDeleted, beats } = this;
    const rows = new Uint32Array(beats.timeS.length);
    let count = 0;
    for (let found = 0, added = 0; found < foundTimesS.length || added < inserted.rows.length;) {
      const isFoundNext =
        added === inserted.rows.length ||
        (found < foundTimesS.length && foundTimesS[found] <= inserted.timesS[added]);
      const row = isFoundNext ? found++ : inserted.rows[added++];
      if (!isDeleted[row] && !isHidden(beats.timeS[row])) rows[count++] = row;
    }
    return pickBeats(beats, rows.subarray(0, count));
  }

  private setLabel(row: number, label: BeatLabel): void {
    this.beats.label[row] = label;
    this.beats.origin[row] = BeatOrigin.reviewer;
    this.beats.confidencePercent[row] = 100;
  }

  private findAll(timesS: readonly number[]): number[] {
    return timesS.map((timeS) => this.find(timeS)).filter((row) => row >= 0);
  }

  /** The row of the nearest beat that is not deleted, or -1. */
  private find(timeS: number): number {
    let best = -1;
    let bestDistanceS = Infinity;
    const search = (timesS: ArrayLike<number>, rows: number[] | null): void => {
      for (let i = firstAtOrAfter(timesS, timeS - SAME_BEAT_S); i < timesS.length; i++) {
        if (timesS[i] > timeS + SAME_BEAT_S) break;
        const row = rows ? rows[i] : i;
        const distanceS = Math.abs(timesS[i] - timeS);
        if (this.isDeleted[row] || distanceS >= bestDistanceS) continue;
        best = row;
        bestDistanceS = distanceS;
      }
    };
    search(this.foundTimesS, null);
    search(this.inserted.timesS, this.inserted.rows);
    return best;
  }
}
