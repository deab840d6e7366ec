import { appendFileSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openRecording, openSignal } from '@main/formats/open-recording';
import { numberIn } from '@main/formats/text/cells';
import { firstLines } from '@main/formats/text/lines';
import { readColumns } from '@main/formats/text/rows';
import { tableOf } from '@main/formats/text/table';
import { microvolts, open, ramp, save } from './small-files';

/** Enough for several blocks in every dialect. */
const SAMPLE_COUNT = 36_000;
const GAP = { from: 30_000, to: 30_500 };
const samples = ramp(SAMPLE_COUNT).filter((i) => i < GAP.from || i >= GAP.to);
const valueUv = (i: number): number => ((i * 7919) % 2001) - 1000;
const expectedUv = ramp(SAMPLE_COUNT).map((i) => (i >= GAP.from && i < GAP.to ? NaN : valueUv(i)));

const linesOf = (heading: string, row: (timeS: number, valueMv: number) => string): string[] => [
  heading,
  ...samples.map((i) => row(i / 250, valueUv(i) / 1000)),
];
const plain = linesOf('Time (s),II (mV)', (timeS, valueMv) => `${timeS.toFixed(3)},${valueMv.toFixed(4)}`);
const german = plain.map((line) => line.replace(',', ';').replaceAll('.', ','));
const moment = (timeS: number): string =>
  new Date(Date.UTC(2024, 1, 29, 23, 59) + Math.round(1000 * timeS)).toISOString();

describe('long ECG text', () => {
  it.each<[string, () => string | Buffer]>([
    ['commas', () => plain.join('\n')],
    ['carriage returns', () => plain.join('\r')],
    ['UTF-16', () => Buffer.from(`\ufeff${german.join('\r\n')}`, 'utf16le')],
    ['big-endian UTF-16', () => Buffer.from(plain.join('\r'), 'utf16le').swap16()],
    ['a code page', () => Buffer.from(german.map((line) => `${line}\u00a0`).join('\r\r\n'), 'latin1')],
    ['quotes', () => german.map((line) => `"${line.replace(';', '","')}"`).join('\n')],
    [
      'exponents',
      () =>
        linesOf('t(s) II(mV)', (...cells) => cells.map((cell) => cell.toExponential(18)).join('  ')).join(
          '\n',
        ),
    ],
    ['dates', () => linesOf('Time\tII [mV]', (timeS, valueMv) => `${moment(timeS)}\t${valueMv}`).join('\n')],
    [
      'clock times past midnight',
      () =>
        linesOf('Time|II [mV]', (timeS, valueMv) => `${moment(timeS).slice(11, -1)}|${valueMv}`).join('\n'),
    ],
    [
      'comments, repeated headings and a footer',
      () =>
        `${plain.map((line, i) => (i % 5000 === 4999 ? `\n# note\n${plain[0]}\n${line}` : line)).join('\n')}\nTotal,5`,
    ],
  ])('gives any stretch of a file with %s', (_, content) => {
    const file = open({ 'r.csv': content() });
    expect(file.locator.textIndex?.blocks.length).toBeGreaterThan(1);
    expect([file.info.sampleRateHz, file.signal?.sampleCount]).toEqual([250, SAMPLE_COUNT]);
    const blockEdge = file.locator.textIndex!.blocks[1].row;
    for (const first of [SAMPLE_COUNT - 600, blockEdge - 300, GAP.from - 50, 0, blockEdge])
      expect(microvolts(file, first, 600)).toEqual([expectedUv.slice(first, first + 600)]);
  });

  it('names a bad line far down', () => {
    expect(() =>
      open({ 'r.csv': [...plain.slice(0, 29_000), '1,x', ...plain.slice(29_000)].join('\r\n') }),
    ).toThrow(/Line 29001 /);
  });

  it('lets another thread read by the index, with no pass through the file', () => {
    const path = save({ 'r.csv': plain.join('\n') });
    const locator = structuredClone(openRecording(path).locator);
    appendFileSync(path, '\nA pass would stop here\n1,1\n');
    expect(() => openRecording(path)).toThrow(/not a row/);
    expect(1000 * openSignal(locator)!.read(20_000, 1)[0][0]).toBeCloseTo(valueUv(20_000), 2);
  });

  it('notices a file that was cut short after it was opened', () => {
    const path = save({ 'r.csv': plain.join('\n') });
    const { signal } = openRecording(path);
    truncateSync(path, 400_000);
    expect(() => signal!.read(SAMPLE_COUNT - 10, 10)).toThrow(/changed while/);
  });
});

it('reads a number from bytes exactly as from its text', () => {
  const cell = fc.stringMatching(/^[+-]?(\d{1,17}[.,]?\d{0,17}|[.,]\d{1,9})(e-?\d)?$/);
  const cells = fc.sample(cell, { seed: 7, numRuns: 2000 });
  const path = save({ 'r.csv': cells.map((text) => `1;${text}`).join('\n') });
  const table = tableOf(firstLines(path, 10))!;
  expect([...readColumns(path, table, [table.columns[1]], [])[0]]).toEqual(
    cells.map((text) => numberIn(text)),
  );
});
