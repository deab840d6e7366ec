import { dsvFormat } from 'd3-dsv';
import { MINUTE_S, type StartTime } from '@shared/model/clock';
import { possibleDates, splitMoment } from '@shared/text/dates';
import { readNumber } from '@shared/text/numbers';

/** A run of spaces counts as one; null is for a single column. */
export type Delimiter = '\t' | ';' | ',' | '|' | ' ' | null;

/** Without the quotes and padding that spreadsheets and scripts put around a value. */
export const bare = (cell: string): string =>
  cell
    .trim()
    .replace(/^=?(["'])(.*)\1$/s, '$2')
    .trim();

export function splitCells(line: string, delimiter: Delimiter): string[] {
  if (delimiter === null) return [line];
  if (delimiter === ' ') return line.match(/"[^"]*"|'[^']*'|[^ \t]+/g) ?? [];
  return line.includes('"') ? (dsvFormat(delimiter).parseRows(line)[0] ?? []) : line.split(delimiter);
}

export const isEmptyRow = (line: string): boolean => !/[^\s,;|"]/.test(line);

export const isComment = (line: string): boolean => /^\s*"?(#(?!n\/a|\w+(\/0)?!)|%|\/\/|```)/i.test(line);

const MISSING = /^(|nan|n\/?a|#n\/a|null|none)$/i;
const LONGEST_VALUE = 60;

/** NaN for a cell that says it has no value; null for one that is no number. */
export function numberIn(cell = ''): number | null {
  const quick = Number(cell);
  if (quick !== 0 && Number.isFinite(quick)) return quick;
  const text = bare(cell);
  if (MISSING.test(text)) return NaN;
  const value = text.length > LONGEST_VALUE ? NaN : readNumber(text);
  return Number.isNaN(value) ? null : value;
}

/** A cell such as `2024-03-01T08:00:00.250` or `8:00:00`. Its date is null unless it is there and can be read one way only. */
export function stampIn(cell = ''): StartTime | null {
  const text = bare(cell).replace(/^\[(.*)\]$/, '$1');
  if (!text.includes(':') || text.length > LONGEST_VALUE) return null;
  const [, minutes, seconds] = /^(\d+):(\d\d[.,]\d+)$/.exec(text) ?? [];
  if (minutes) return { date: null, secondsOfDay: Number(minutes) * MINUTE_S + readNumber(seconds) };
  const moment = splitMoment(text);
  const dates = moment?.day ? possibleDates(moment.day) : [];
  if (!moment || (moment.day && dates.length === 0)) return null;
  return { date: dates.length === 1 ? dates[0] : null, secondsOfDay: moment.secondsOfDay };
}
