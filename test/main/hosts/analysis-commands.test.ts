import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runHolter } from '../../support/holter-command';
import { writeRecording } from '../../support/recording-files';
import { temporaryFolder } from '../../support/temporary-library';

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const short = writeRecording(folder, 'short');
function textFile(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('analyze writes the same results for any number of threads', () => {
  const episodes = [{ type: 'af' as const, startS: 3000, endS: 9000 }];
  const header = writeRecording(folder, 'long', { durationS: 4 * 3600, ventricularShare: 0.02, episodes });
  const [one, three] = ['1', '3'].map((threads) => {
    expect(runHolter(['analyze', header, '--out', join(folder, threads), '--threads', threads]).status).toBe(
      0,
    );
    return ['json', 'hlt'].map((kind) => readFileSync(join(folder, threads, `long.${kind}`), 'latin1'));
  });
  expect(three).toEqual(one);
  expect(JSON.parse(one[0]).summary.afBurdenPercent).toBeCloseTo(41.7, 0);
});

test('a file that fails is named, and the others are still processed', () => {
  const out = join(folder, 'mixed');
  const { status, stderr } = runHolter([
    'analyze',
    join(folder, 'absent.hea'),
    textFile('empty.txt', ''),
    short,
    '--out',
    out,
    '--pdf',
    '--waves',
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/absent\.hea.*\n.*empty\.txt.*empty/);
  for (const kind of ['json', 'hlt', 'waves', 'pdf'])
    expect(existsSync(join(out, `short.${kind}`))).toBe(true);
});

test('two recordings of one name do not overwrite each other', () => {
  const twin = writeRecording(join(folder, 'other'), 'short', { seed: 9 });
  const { status, stderr } = runHolter(['analyze', short, twin, '--out', join(folder, 'twins')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('would overwrite')]);
});

test('measure gives a line for each file, in order, on the stretch asked for', () => {
  const intervals = textFile('rr.txt', '780\n820\n'.repeat(100));
  const { lines } = runHolter([
    'measure',
    'hrv',
    intervals,
    join(folder, 'absent.txt'),
    short,
    '--from',
    '10',
    '--to',
    '50',
  ]);
  expect(lines).toMatchObject([
    { span: { startS: 10, endS: 50 } },
    { error: expect.stringContaining('absent.txt') },
    { synthetic: true },
  ]);
  expect(lines[0].rmssdMs).toBeCloseTo(40);
  expect(lines[0]).not.toHaveProperty('plot');
});

test('a method that does not apply is a result', () => {
  const { status, lines } = runHolter([
    'measure',
    'atrial-spectrum',
    textFile('few.txt', '800\n'.repeat(40)),
  ]);
  expect([status, lines[0].dominantHz, lines[0].reason]).toEqual([
    0,
    null,
    expect.stringContaining('signal'),
  ]);
});

test('a column that states no rate names the flag that it needs', () => {
  const column = textFile(
    'ecg.csv',
    Array.from({ length: 3000 }, (_, i) => Math.sin(i / 9).toFixed(3)).join('\n'),
  );
  expect(runHolter(['inspect', column]).stderr).toContain('--rate <hz>');
  const { lines } = runHolter(['inspect', column, '--content', 'ecg', '--rate', '250', '--unit', 'mV']);
  expect(lines[0]).toMatchObject({ durationS: 12, channels: [{ samples: 3000 }] });
});

test.each([
  [['analyze', short]],
  [['measure', 'guess', short]],
  [['measure', 'hrv', short, '--from', '9', '--to', '3']],
  [['frobnicate']],
])('a wrong call exits with 2: %j', (args) => expect(runHolter(args).status).toBe(2));
