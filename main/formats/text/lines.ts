import { blockReader, CARRIAGE_RETURN, LINE_FEED } from './blocks';
import { isEmptyRow } from './cells';

export interface Line {
  /** From 1, as an editor shows it. */
  number: number;
  text: string;
}

/** Steps through the lines of a block. */
export class LineCursor {
  /** Where the present line begins. */
  at = 0;

  constructor(
    readonly bytes: Buffer,
    public number: number,
  ) {}

  /** Moves past the line ending at `end`. Some programs write two carriage returns before a line feed. */
  passEnding(end: number): void {
    let at = end;
    while (this.bytes[at] === CARRIAGE_RETURN) at++;
    const hasLineFeed = this.bytes[at] === LINE_FEED;
    this.number += hasLineFeed ? 1 : at - end;
    this.at = hasLineFeed ? at + 1 : at;
  }

  /** The present line, which it moves past. */
  take(): Line {
    const { bytes, at, number } = this;
    let end = at;
    while (bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) end++;
    this.passEnding(end);
    return { number, text: bytes.toString('utf8', at, end) };
  }
}

/** The lines that hold anything, one at a time. */
export function* linesOf(path: string): Generator<Line> {
  const readBlock = blockReader(path);
  let number = 1;
  for (let block = readBlock(0); block; block = readBlock(block.next)) {
    const cursor = new LineCursor(block.bytes, number);
    while (cursor.at < block.bytes.length) {
      const line = cursor.take();
      if (!isEmptyRow(line.text)) yield line;
    }
    number = cursor.number;
  }
}

export function firstLines(path: string, count: number): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(path)) if (lines.push(line) === count) break;
  return lines;
}
