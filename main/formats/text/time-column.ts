import { quantileOfSorted } from '@shared/numeric/statistics';
import { LIMITS } from '../limits';
import type { Column } from './table';

const TIME_NAME = /time|zeit|temps|tiempo|stamp|elapsed|^(t|secs?|seconds?)$/i;
const SECONDS_PER: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msec|milliseconds?)$/i, 1e-3],
  [/^[uµμ]s$/i, 1e-6],
  [/^ns$/i, 1e-9],
];
export const MOST_RANKED_VALUES = 100_000;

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

/** Seconds per unit of a time column that does not say: the one unit that makes its steps last from `shortestS` to `longestS`. */
export function timeScale(
  time: Column,
  step: number,
  shortestS: number,
  longestS: number,
): number | undefined {
  const stated = time.firstStamp ? 1 : secondsPer(time.unit);
  return (
    stated ?? [1, 1e-3, 1e-6, 1e-9].find((scale) => step * scale >= shortestS && step * scale <= longestS)
  );
}

/** The same for a column with a time for each sample. */
export const sampleTimeScale = (time: Column, step: number): number | undefined =>
  timeScale(time, step, 1 / LIMITS.highestRateHz, 1 / LIMITS.lowestRateHz);
