import { basename } from 'node:path';
import { UserError } from '@shared/model/errors';
import { readBytes, sizeOf } from '../files';
import { LIMITS } from '../limits';
import { isEmptyRow } from './cells';
import { decodeText, splitLines, wideEncodingOf } from './decode';

const BLOCK_BYTES = 2 ** 18;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

export interface Line {
  /** From 1, as an editor shows it. */
  number: number;
  text: string;
}

/** Blocks that end between characters. */
function* textBlocks(path: string): Generator<string> {
  const wide = wideEncodingOf(readBytes(path, BLOCK_BYTES));
  const decoder = wide && new TextDecoder(wide);
  for (let position = 0; ;) {
    const bytes = readBytes(path, BLOCK_BYTES, position);
    if (bytes.length === 0) return;
    const lineEnd = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN)) + 1;
    const length = decoder || bytes.length < BLOCK_BYTES ? bytes.length : lineEnd || bytes.length;
    yield decoder ? decoder.decode(bytes, { stream: true }) : decodeText(bytes.subarray(0, length));
    position += length;
  }
}

/** The lines that hold anything, one at a time. */
export function* linesOf(path: string): Generator<Line> {
  if (sizeOf(path) > LIMITS.textBytes)
    throw new UserError(
      `${basename(path)} is larger than ${LIMITS.textBytes / 2 ** 30} GB, the limit for text. Export it as EDF+.`,
    );
  let number = 0;
  let unfinished = '';
  for (const block of textBlocks(path)) {
    const text = unfinished + block.replace('\x1a', '').replace(/[\u00a0\u202f]/g, ' ');
    // A carriage return at the end may be half of a line ending.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = splitLines(held ? text.slice(0, -1) : text);
    unfinished = lines.pop() + held;
    if (unfinished.length > BLOCK_BYTES)
      throw new UserError(`${basename(path)} has very long lines. Save it with one value on each line.`);
    for (const line of lines) {
      number++;
      if (!isEmptyRow(line)) yield { number, text: line };
    }
  }
  if (!isEmptyRow(unfinished)) yield { number: number + 1, text: unfinished.trimEnd() };
}

export function firstLines(path: string, count: number): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(path)) if (lines.push(line) === count) break;
  return lines;
}
