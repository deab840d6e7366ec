import type { StartTime } from '@shared/model/clock';
import { UserError } from '@shared/model/errors';
import { LIMITS } from '../limits';
import { bare, cellReader, type Delimiter, isComment, numberIn, splitCells, stampIn } from './cells';
import { delimiterOf } from './delimiter';
import { headingsOf } from './headings';
import type { Line } from './lines';

/** The values begin where this many rows of them follow each other. */
const CONFIRMING_ROWS = 3;

export interface Column {
  index: number;
  name: string;
  unit: string;
  /** For a column of clock times, the first. */
  firstStamp: StartTime | null;
  /** Its values in the first rows; clock times as seconds since the first. */
  head: number[];
}

export interface Table {
  delimiter: Delimiter;
  /** Everything above the values, headings included. */
  preamble: string[];
  /** The line number of the first row of values. */
  firstLine: number;
  cellCount: number;
  /** Those that hold numbers or clock times. */
  columns: Column[];
  /** For a device whose rows need it before they are split. */
  tidy?: (line: string) => string;
}

const holdsValue = (cell: string): boolean => !Number.isNaN(numberIn(cell) ?? NaN) || stampIn(cell) !== null;

/** A row may carry a label, or say that its values are missing. */
function isRowOfValues(cells: string[]): boolean {
  const filled = cells.filter(bare);
  return (
    holdsValue(filled[0] ?? '') ||
    2 * filled.filter(holdsValue).length > filled.length ||
    filled.every((cell) => numberIn(cell) !== null)
  );
}

/** Finds the delimiter, the headings and the columns in a file's first lines; null if they hold no values. */
export function tableOf(head: Line[], delimiter = delimiterOf(head.map(({ text }) => text))): Table | null {
  const lines = head.filter(({ text }) => !isComment(text));
  const rows = lines.map(({ text }) => splitCells(text, delimiter));
  const isValues = rows.map(isRowOfValues);
  const isConfirmed = (index: number): boolean =>
    isValues.slice(index, index + CONFIRMING_ROWS).every(Boolean);
  let first = rows.findIndex((_, index) => isConfirmed(index));
  // A few rows above a footer confirm nothing, but are all there is.
  if (first < 0) first = isValues.indexOf(true);
  if (first < 0) return null;
  // A date as a title, or the column numbers that a data frame writes as headings, are not values.
  const [top, next = top] = rows.slice(first, first + 2).map((cells) => cells.map(bare));
  const isNumbering =
    top[0] === '' &&
    next[0] !== '' &&
    top.length > 1 &&
    top.slice(1).every((cell, index) => cell === String(index));
  if (isNumbering || (stampIn(top[0]) && !stampIn(next[0]))) first++;

  const body = rows.slice(first).filter((_, index) => isValues[first + index]);
  if (body.length === 0 || 2 * body.length < rows.length - first) return null;
  const cellCount = body
    .slice(0, CONFIRMING_ROWS)
    .map((cells) => cells.findLastIndex(bare) + 1)
    .reduce((a, b) => Math.max(a, b));
  if (cellCount > LIMITS.channels)
    throw new UserError(
      `The file has ${cellCount} values on a line. Save it with one sample or interval on each line.`,
    );
  const firstLine = lines[first].number;
  const preamble = head.filter(({ number }) => number < firstLine).map(({ text }) => text);
  const headings = headingsOf(preamble, delimiter, cellCount);
  const columns = Array.from({ length: cellCount }, (_, index): Column => {
    const firstStamp = stampIn(body[0][index]);
    const read = cellReader(firstStamp);
    const { name = '', unit = '' } = headings[index] ?? {};
    return {
      index,
      name,
      unit,
      firstStamp,
      head: body.map((cells) => read(cells[index]) ?? NaN).filter(Number.isFinite),
    };
  });
  return {
    delimiter,
    preamble,
    firstLine,
    cellCount: Math.max(cellCount, headings.length),
    columns: columns.filter(({ head }) => 2 * head.length >= body.length),
  };
}
