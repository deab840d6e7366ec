import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { safeName, saveAs } from '@main/service/saving';
import type { Job } from '@shared/api';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeRecording } from '../../support/recording-files';
import { TemporaryLibrary } from '../../support/temporary-library';

let library: TemporaryLibrary;
beforeEach(() => void (library = new TemporaryLibrary()));
afterEach(() => library.remove());

test.each([
  ['../../up', 'up'],
  ['C:\\Windows\\x.exe', 'C Windows x exe'],
  ['Δοκιμή Tést\0\n', 'Δοκιμή Tést'],
  ['--help', 'help'],
  ['NUL', 'Holter NUL'],
  ['..', 'Holter'],
  ['x'.repeat(300), 'x'.repeat(50)],
])('the name %j cannot steer a path', (text, name) => expect(safeName(text)).toBe(name));

test('a failed save leaves no partial file and harms no existing one', async () => {
  writeFileSync(join(library.desk, 'beats.csv'), 'old');
  const fail = async (path: string): Promise<never> => {
    writeFileSync(path, 'half');
    throw new Error('no room');
  };
  await expect(saveAs(library.dialogs, 'beats.csv', fail)).rejects.toThrow('no room');
  expect(readdirSync(library.desk)).toEqual(['beats.csv']);
  expect(readFileSync(join(library.desk, 'beats.csv'), 'utf8')).toBe('old');
});

test('a companion file never replaces one that the user was not asked about', async () => {
  writeFileSync(join(library.desk, 'record.dat'), 'old');
  const write = async (path: string): Promise<string[]> => {
    for (const extension of ['.hea', '.dat']) writeFileSync(path.replace('.hea', extension), 'new');
    return [];
  };
  await expect(saveAs(library.dialogs, 'record.hea', write)).rejects.toThrow(/would replace record.dat/);
  expect(readdirSync(library.desk)).toEqual(['record.dat']);
});

test('a cancelled export leaves nothing, and an anonymous one does not name the patient', async () => {
  const caseId = await library.import(writeRecording(library.root, 'day', {}, { name: 'Test Patient' }));
  const request = { caseId, kind: 'wfdb', anonymous: true, span: null } as const;
  const stop = library.service.listen((name, job) => {
    if (name === 'job' && (job as Job).state === 'running')
      void library.api.cancelJob({ jobId: (job as Job).id });
  });
  expect(await library.api.exportCase(request)).toBeNull();
  expect(readdirSync(library.desk)).toEqual([]);
  stop();
  expect(await library.api.exportCase(request)).toMatchObject({ fileName: 'anonymous_wfdb.hea' });
  expect(readdirSync(library.desk)).toContain('anonymous_wfdb.dat');
});
