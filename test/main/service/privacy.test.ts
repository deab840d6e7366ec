import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { copyDatabase } from '@main/library/database';
import { makePrivateFolder } from '@main/library/disk';
import { partsOf } from '@main/library/folders';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeRecording } from '../../support/recording-files';
import { filesHolding, listFiles, TemporaryLibrary } from '../../support/temporary-library';

const NAME = 'Test Patient Xyzzy';

const library = new TemporaryLibrary();
const { api } = library;
const parts = partsOf(library.folder);
let caseId: string;
let keptId: string;
beforeAll(async () => {
  caseId = await library.import(writeRecording(library.desk, 'Xyzzy', {}, { name: NAME }));
  keptId = await library.import(writeRecording(library.desk, 'kept', { seed: 2 }));
  await api.applyEdit({
    caseId,
    edit: { kind: 'setDiaryEntry', id: '1', timeS: 1, text: NAME.repeat(1000) },
  });
  await api.signReport({ caseId, name: 'Test Reviewer' });
  await api.printReport({ caseId });
  copyDatabase(
    library.service.open.library.database,
    join(makePrivateFolder(parts.copies), 'version-1.sqlite'),
  );
});
afterAll(() => library.remove());

test('the log of faults says where, and never whose', async () => {
  const fault = new TypeError(`Cannot read ${NAME}\n    at ${NAME}:1:1`);
  await library.service.attempt('openCase', () => Promise.reject(fault));
  const log = readFileSync(parts.faultLog, 'utf8');
  expect(log).toMatch(/openCase TypeError[^]*privacy.test.ts/);
  expect(log).not.toContain('Xyzzy');
});

test.skipIf(process.platform === 'win32')("every file and folder is its owner's alone", () => {
  const names = ['', ...readdirSync(library.folder, { recursive: true, encoding: 'utf8' })];
  expect(names.length).toBeGreaterThan(12);
  expect(names.filter((name) => statSync(join(library.folder, name)).mode & 0o077)).toEqual([]);
});

test('a deleted case can be restored until the bin is emptied, and then no byte of it is left', async () => {
  await api.deleteCase({ caseId });
  await api.restoreCase({ caseId });
  await api.emptyBin();
  expect((await api.openCase({ caseId })).row.patient.name).toBe(NAME);
  expect(filesHolding(library.folder, '%PDF')).not.toEqual([]);

  await api.deleteCase({ caseId });
  await api.emptyBin();
  for (const trace of ['Xyzzy', 'xyzzy', '%PDF']) expect(filesHolding(library.folder, trace)).toEqual([]);
  expect(listFiles(parts.signals)).toEqual([`${keptId}.signal`]);
  await expect(api.openCase({ caseId })).rejects.toThrow(/no longer in the library/);
  expect(await api.listRecent()).toEqual([]);
});
