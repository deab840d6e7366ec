import { LIMITS } from '../limits';
import { secondsPer } from '../units';
import { stepsOf } from './column-statistics';
import type { Column } from './table';

const TIME_NAME = /time|zeit|temps|tiempo|stamp|elapsed|^(t|secs?|seconds?)$/i;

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
