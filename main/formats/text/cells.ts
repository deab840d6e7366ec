import { dsvFormat } from 'd3-dsv';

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
