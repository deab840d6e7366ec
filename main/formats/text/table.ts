import { DAY_S, type StartTime } from '@shared/model/clock';
import { UserError } from '@shared/model/errors';
import { LIMITS } from '../limits';
import { millivoltsPer } from '../units';
import { bare, type Delimiter, numberIn, splitCells, stampIn } from './cells';
import type { Line } from './lines';

/** The values begin where this many rows of them follow each other. */
const CONFIRMING_ROWS = 3;
const LONGEST_FOOTER = 5;
const TIME_UNIT = /^(s|secs?|seconds?|ms|msec|milliseconds?|[uµμ]s|ns|min|hh:mm.*)$/i;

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

const isComment = (text: string): boolean => /^\s*"?(#(?!n\/a)|%|\/\/)/i.test(text);
const holdsValue = (cell: string): boolean => !Number.isNaN(numberIn(cell) ?? NaN) || stampIn(cell) !== null;
const isIncreasing = (values: number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

/** `0,812` is one number and `17,812` after `16,790` is two. A heading settles it, or else a first part that counts up. */
function commaSeparates(rows: string[], heading = ''): boolean {
  if (!rows.every((row) => /^\s*[+-]?\d+,\d+(e[+-]?\d+)?\s*$/i.test(row))) return true;
  if (
    heading &&
    !isComment(heading) &&
    splitCells(heading, ',').filter(bare).length === 2 &&
    !/,\s/.test(heading)
  )
    return true;
  const hasPaddedFraction = rows.some((row) => /,0\d/.test(row));
  return (
    !hasPaddedFraction && rows.length > CONFIRMING_ROWS && isIncreasing(rows.map((row) => parseInt(row)))
  );
}

function delimiterOf(lines: string[]): Delimiter {
  const beginsWithDigit = (line: string): boolean => /^[\s"',;|[]*[-+−.]?\d/.test(line);
  const rows = lines.filter(beginsWithDigit).slice(-100);
  const share = (pattern: RegExp): number => rows.filter((row) => pattern.test(row)).length / rows.length;
  const marked = ([';', '\t', '|'] as const).find(
    (mark) => share(new RegExp(mark === '\t' ? /\S *\t\s*\S/ : `[${mark}]`)) > 0.5,
  );
  if (marked) return marked;
  const hasSpaces = share(/[\d"'] +["']?[-+−.\w]/) > 0.9;
  const isSpacedWithDecimalCommas = hasSpaces && share(/[.:"]|,\D/) === 0;
  const heading = lines[lines.findIndex(beginsWithDigit) - 1];
  if (share(/,/) > 0.9 && !isSpacedWithDecimalCommas) {
    const isMostlyPairs = share(/^\s*[+-]?\d+(,\d+(e[+-]?\d+)?)?\s*$/i) > 0.9;
    const judged = isMostlyPairs ? rows.filter((row) => /^\s*[+-]?\d+,\d+\s*$/.test(row)) : rows;
    if (commaSeparates(judged, heading)) return ',';
  }
  // `1 012` among intervals in milliseconds is one number.
  return hasSpaces && share(/^\s*1 \d{3}([.,]\d+)?\s*$/) < 0.9 ? ' ' : null;
}

function headingsOf(
  preamble: string[],
  delimiter: Delimiter,
  cellCount: number,
): { name: string; unit: string }[] {
  const cellsOf = (line = ''): string[] => {
    const text = line.replace(/^\s*[#%]+/, '');
    // Between spaces, a unit in brackets belongs to the word before it.
    const cells = splitCells(delimiter === ' ' ? text.replace(/ +(?=[[(])/g, '') : text, delimiter).map(bare);
    return cells.length >= cellCount - 1 && !cells.slice(cellCount).some(Boolean) ? cells : [];
  };
  const unbracketed = (cell: string): string => cell.replace(/^[[(](.*)[\])]$/, '$1');
  const isUnit = (text: string): boolean => TIME_UNIT.test(text) || millivoltsPer(text) !== null;
  const last = cellsOf(preamble.at(-1));
  const isUnitRow =
    last.some((cell) => cell !== 'V' && isUnit(unbracketed(cell))) &&
    last.every((cell) => !cell || isUnit(unbracketed(cell)) || /interval/.test(cell));
  if (isUnitRow)
    return last.map((unit, index) => ({
      name: cellsOf(preamble.at(-2))[index] ?? '',
      unit: unbracketed(unit),
    }));
  return last.map((cell) => {
    const [, name, unit] =
      /^(.*?)\s*[[(]([^\])]*)[\])]$/.exec(cell) ?? /^(.+?)(?:\s+in\s+|[\s_/,]+)([^\s_/]+)$/.exec(cell) ?? [];
    return unit && (/[\])]$/.test(cell) || (isUnit(unit) && !/^lead$/i.test(name)))
      ? { name, unit: unit.trim() }
      : { name: cell, unit: '' };
  });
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
  const isValues = rows.map(
    (cells) => holdsValue(cells.find(bare) ?? '') || 2 * cells.filter(holdsValue).length > cells.length,
  );
  const isConfirmed = (index: number): boolean =>
    isValues[index] &&
    rows
      .slice(index, index + CONFIRMING_ROWS)
      .every((cells, i) => isValues[index + i] || cells.every((cell) => numberIn(cell) !== null));
  let first = rows.findIndex((_, index) => isConfirmed(index));
  if (first < 0) return null;
  // A date as a title, or the column numbers that a data frame writes as headings, are not values.
  const [top, next = top] = rows.slice(first, first + 2).map((cells) => cells.map(bare));
  const isNumbering = top.length > 1 && top[0] === '' && next[0] !== '';
  if (isNumbering || (stampIn(top[0]) && !stampIn(next[0]))) first++;

  const body = rows.slice(first).filter((_, index) => isValues[first + index]);
  if (body.length === 0) return null;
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
  let values = columns.map(() => new Float64Array(1024));
  let count = 0;
  const odd: Line[] = [];
  for (const line of lines) {
    if (line.number < table.firstRow || line.text === heading || isComment(line.text)) continue;
    if (count === values[0].length) values = values.map(doubled);
    const cells = splitCells(line.text, table.delimiter);
    let isRow = cells.length <= table.cellCount || !cells.slice(table.cellCount).some(bare);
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
