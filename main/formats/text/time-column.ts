import { UserError } from '@shared/model/errors';
import { quantileOfSorted } from '@shared/numeric/statistics';
import type { Column } from './table';

const TIME_NAME = /time|zeit|temps|tiempo|stamp|elapsed|^(t|secs?|seconds?)$/i;
const SECONDS_PER: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msec|milliseconds?)$/i, 1e-3],
  [/^[uµμ]s$/i, 1e-6],
  [/^ns$/i, 1e-9],
];
const MOST_RANKED_VALUES = 100_000;
/** With even stamps, one lost sample is a gap. Rounded stamps and arrival times need more room. */
const GAP_STEPS = { even: 1.5, uneven: 3 };

export const secondsPer = (unit: string): number | null =>
  SECONDS_PER.find(([pattern]) => pattern.test(unit))?.[1] ?? null;

/** Of the finite values, or of an even choice of them if there are very many. NaN if there is none. */
export function quantileOf(values: ArrayLike<number>, share: number): number {
  const count = Math.min(values.length, MOST_RANKED_VALUES);
  const sorted = Float64Array.from(
    { length: count },
    (_, i) => values[Math.floor((i * values.length) / count)],
  )
    .filter(Number.isFinite)
    .sort();
  return sorted.length > 0 ? quantileOfSorted(sorted, share) : NaN;
}

export const stepsOf = (values: ArrayLike<number>): Float64Array =>
  Float64Array.from({ length: Math.max(0, values.length - 1) }, (_, i) => values[i + 1] - values[i]);

/** 0, 1, 2 … with no unit: row numbers, which say nothing of time. */
export const isRowNumber = (column: Column): boolean =>
  !column.firstStamp &&
  secondsPer(column.unit) === null &&
  column.head.length > 1 &&
  stepsOf(column.head).every((step) => step === 1);

export function isTime(column: Column): boolean {
  if (column.firstStamp) return true;
  const steps = stepsOf(column.head);
  const rises = steps.filter((step) => step > 0).length;
  return TIME_NAME.test(column.name)
    ? rises > 0 && rises >= 0.9 * steps.filter(Boolean).length
    : rises > 2 && rises === steps.length;
}

export interface SampleRuns {
  /** Between two samples, in the stamps' unit. */
  step: number;
  /** Rows recorded without a break; `firstSample` is their place on the recording's clock. */
  runs: { firstRow: number; rowCount: number; firstSample: number }[];
}

/** The true sampling interval, and the gaps, from a stamp for each sample. */
export function sampleRunsOf(stamps: Float64Array): SampleRuns {
  const unstamped = stamps.findIndex(Number.isNaN);
  if (unstamped >= 0) throw new UserError(`Sample ${unstamped + 1} has no time stamp.`);
  const steps = stepsOf(stamps);
  const rises = steps.filter((step) => step > 0);
  const [short, long] = [0.05, 0.95].map((share) => quantileOf(rises, share));
  const largestStep =
    long * (long < 1.1 * short && rises.length === steps.length ? GAP_STEPS.even : GAP_STEPS.uneven);
  const disorder = steps.findIndex((step) => !(step >= -largestStep));
  if (disorder >= 0) throw new UserError(`The time stamps run backwards at sample ${disorder + 2}.`);

  const firstRows = [0];
  steps.forEach((step, row) => step > largestStep && firstRows.push(row + 1));
  const runs = firstRows.map((firstRow, i) => ({
    firstRow,
    rowCount: (firstRows[i + 1] ?? stamps.length) - firstRow,
    firstSample: 0,
  }));
  // Where several samples share the stamp of their packet, only whole packets are counted.
  let [span, stepCount] = [0, 0];
  for (const { firstRow, rowCount } of runs) {
    let lastRow = firstRow + rowCount - 1;
    while (lastRow > firstRow && stamps[lastRow - 1] === stamps[lastRow]) lastRow--;
    span += stamps[lastRow] - stamps[firstRow];
    stepCount += lastRow - firstRow;
  }
  const step = span / stepCount;
  if (!(step > 0)) throw new UserError('The time stamps do not advance, so they give no sampling rate.');
  for (let i = 1; i < runs.length; i++) {
    const lastRow = runs[i].firstRow - 1;
    const byStamp = Math.round((stamps[lastRow + 1] - stamps[0]) / step);
    runs[i].firstSample = Math.max(byStamp, runs[i - 1].firstSample + runs[i - 1].rowCount + 1);
  }
  return { step, runs };
}
