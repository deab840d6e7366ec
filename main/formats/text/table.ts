import { DAY_S, type StartTime } from '@shared/model/clock';
import { UserError } from '@shared/model/errors';
import { LIMITS } from '../limits';
import { bare, type Delimiter, isComment, numberIn, splitCells, stampIn } from './cells';
import { delimiterOf } from './delimiter';
import { headingsOf } from './headings';
import type { Line } from './lines';

/** The values begin where this many rows of them follow each other. */
const CONFIRMING_ROWS = 3;
const LONGEST_FOOTER = 5;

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
  firstRow: number;
  cellCount: number;
  /** Those that hold numbers or clock times. */
  columns: Column[];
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

/** Reads a column's cells in order. Clock times become seconds since the first, across midnight too. */
function cellReader(firstStamp: StartTime | null): (cell: string) => number | null {
  if (!firstStamp) return numberIn;
  let lastS = 0;
  return (cell) => {
    const stamp = stampIn(cell);
    if (!stamp) return null;
    const sinceS = stamp.secondsOfDay - firstStamp.secondsOfDay;
    if (stamp.date && firstStamp.date)
      return (lastS = sinceS + (Date.parse(stamp.date) - Date.parse(firstStamp.date)) / 1000);
    return (lastS = sinceS + DAY_S * Math.ceil((lastS - sinceS) / DAY_S - 0.25));
  };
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
  const firstRow = lines[first].number;
  const preamble = head.filter(({ number }) => number < firstRow).map(({ text }) => text);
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
    firstRow,
    cellCount: Math.max(cellCount, headings.length),
    columns: columns.filter(({ head }) => 2 * head.length >= body.length),
  };
}

/** The whole of the chosen columns. A line that is no row of values is an error, unless it is part of a short footer. */
export function readColumns(
  lines: Iterable<Line>,
  table: Table,
  columns: Column[],
  warnings: string[],
): Float64Array[] {
  const readers = columns.map(({ firstStamp }) => cellReader(firstStamp));
  const heading = table.preamble.at(-1);
  const hasUnreadFirstColumn = table.columns[0].index === 0 && !columns.includes(table.columns[0]);
  let values = columns.map(() => new Float64Array(1024));
  let count = 0;
  const odd: Line[] = [];
  for (const line of lines) {
    if (line.number < table.firstRow || line.text === heading || isComment(line.text)) continue;
    if (count === values[0].length) values = values.map(doubled);
    const cells = splitCells(line.text, table.delimiter);
    let isRow = cells.length <= table.cellCount || !cells.slice(table.cellCount).some(bare);
    // A row of totals has a word where the others begin with a value.
    if (hasUnreadFirstColumn && /^\W*[a-z]/i.test(cells[0]) && !holdsValue(cells[0])) isRow = false;
    for (let i = 0; i < columns.length && isRow; i++) {
      const value = readers[i](cells[columns[i].index]);
      if (value === null) isRow = false;
      else values[i][count] = value;
    }
    if (isRow ? odd.length > 0 : odd.push(line) > LONGEST_FOOTER)
      throw new UserError(
        `Line ${odd[0].number} is not a row of numbers like those above it: "${odd[0].text.slice(0, 60)}".`,
      );
    if (isRow) count++;
    if (count * columns.length > LIMITS.textValues)
      throw new UserError(
        `The file holds more than ${LIMITS.textValues / 1e6} million values, the limit for text. Export it as EDF+.`,
      );
  }
  if (odd.length > 0)
    warnings.push(`From line ${odd[0].number} on, the file holds no values; those lines were left out.`);
  return values.map((column) => column.subarray(0, count));
}

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}
