import { rmSync } from 'node:fs';
import { openDatabase } from '@main/library/database';
import { Library } from '@main/library/library';
import type { CaseQuery } from '@shared/api';
import { afterAll, expect, test } from 'vitest';
import { caseRow } from '../../support/case-rows';
import { temporaryFolder } from '../../support/temporary-library';

const folder = temporaryFolder();
const library = new Library(folder, openDatabase(folder));
afterAll(() => {
  library.close();
  rmSync(folder, { recursive: true });
});

for (const row of [
  caseRow(
    'a',
    { name: 'Tést Zeta', id: 'X1' },
    { afBurdenPercent: 40, mainFindings: 'AF', status: 'signed' },
  ),
  caseRow('b', { name: 'Test Zeta', id: 'x1' }, { afBurdenPercent: null, medication: '100% "test"' }),
  caseRow('c', { name: 'ΔΟΚΙΜΉΣ' }, { afBurdenPercent: 5 }),
  caseRow('d', { name: 'ΔΟΚΙΜΉΣ' }, { afBurdenPercent: 0 }),
  caseRow('e', { name: 'Test Alpha', id: 'X1' }),
])
  library.cases.put(row);
library.cases.setInBin('e', true);

test.each<[CaseQuery, string]>([
  [{}, 'dcba'],
  [{ search: 'zeta TEST' }, 'ba'],
  [{ search: 'δοκιμης' }, 'dc'],
  [{ search: 'zeta af' }, 'a'],
  [{ search: '%' }, 'b'],
  [{ search: `' OR 1=1 --` }, ''],
  [{ status: 'signed' }, 'a'],
  [{ inBin: true }, 'e'],
  [{ samePatientAs: 'a' }, 'ba'],
  [{ samePatientAs: 'c' }, 'c'],
  [{ sortBy: 'afBurdenPercent' }, 'dcab'],
  [{ sortBy: 'afBurdenPercent', descending: true }, 'acdb'],
])('%j lists "%s"', (query, ids) => {
  expect(
    library.cases
      .list(query)
      .rows.map(({ id }) => id)
      .join(''),
  ).toBe(ids);
});

test('a page gives the total, and a row the count of its patient outside the bin', () => {
  expect(library.cases.list({ offset: 2, limit: 1 })).toMatchObject({
    total: 4,
    rows: [{ id: 'b', patientRecordingCount: 2 }],
  });
});
