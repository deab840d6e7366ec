import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase } from '@main/library/database';
import { partsOf } from '@main/library/folders';
import { MIGRATIONS } from '@main/library/migrations';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../support/temporary-library';

let folder: string;
let path: string;
beforeEach(() => {
  folder = temporaryFolder();
  path = partsOf(folder).database;
  openDatabase(folder).exec(`INSERT INTO preferences VALUES ('theme', 'dark')`).close();
});
afterEach(() => rmSync(folder, { recursive: true }));

function expectRefusedUntouched(message: RegExp): void {
  const before = readFileSync(path);
  expect(() => openDatabase(folder)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
}

test('a commit waits for the disk, and deleted rows are overwritten', () => {
  const database = openDatabase(folder);
  const settings = ['journal_mode', 'synchronous', 'fullfsync', 'secure_delete', 'foreign_keys'];
  expect(settings.map((name) => database.pragma(name, { simple: true }))).toEqual(['wal', 2, 1, 1, 1]);
  database.close();
});

describe('migrations', () => {
  test('the first makes strict tables', () => {
    const database = openDatabase(folder);
    const loose = database.prepare(
      `SELECT name FROM pragma_table_list WHERE NOT strict AND name NOT LIKE 'sqlite%'`,
    );
    expect(loose.all()).toEqual([]);
    expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
    database.close();
  });

  test('the database is copied before one', () => {
    const migrated = openDatabase(folder, [...MIGRATIONS, `UPDATE preferences SET value = 'light'`]);
    const copy = new Sqlite(join(partsOf(folder).copies, `version-${MIGRATIONS.length}.sqlite`));
    const values = [migrated, copy].map((database) =>
      database.prepare('SELECT value FROM preferences').pluck().get(),
    );
    expect(values).toEqual(['light', 'dark']);
    migrated.close();
    copy.close();
  });

  test('a failed one leaves the library as it was, with those before it undone', () => {
    const before = readFileSync(path);
    const failing = [...MIGRATIONS, 'DELETE FROM preferences', 'DROP TABLE absent'];
    expect(() => openDatabase(folder, failing)).toThrow(/left as it was/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('a library of a newer release is refused', () => {
    openDatabase(folder, [...MIGRATIONS, 'CREATE TABLE later (x TEXT) STRICT']).close();
    expectRefusedUntouched(/newer release/);
  });
});

describe('a damaged database is reported and never overwritten', () => {
  test.each([
    ['its header', (bytes: Buffer) => bytes.fill('x', 0, 100)],
    ['its schema', (bytes: Buffer) => bytes.fill('x', 100, 4096)],
    ['the list of cases', (bytes: Buffer) => bytes.fill('x', 4096, 8192)],
    ['its end', (bytes: Buffer) => bytes.subarray(0, 10_000)],
  ])('when %s is lost', (_part, damage) => {
    writeFileSync(path, damage(readFileSync(path)));
    expectRefusedUntouched(/damaged/);
  });

  test("when it is another program's", () => {
    rmSync(path);
    new Sqlite(path).exec('CREATE TABLE other (x); PRAGMA user_version = 1').close();
    expectRefusedUntouched(/damaged/);
  });

  test('when it is empty or gone, beside signal files', () => {
    mkdirSync(partsOf(folder).signals);
    writeFileSync(join(partsOf(folder).signals, 'one.signal'), '');
    writeFileSync(path, '');
    expectRefusedUntouched(/damaged/);
    rmSync(path);
    expect(() => openDatabase(folder)).toThrow(/damaged/);
    expect(existsSync(path)).toBe(false);
  });
});
