import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { createPrivateFile } from './database';
import { codeOf, makePrivateFolder, remove } from './disk';
import { partsOf } from './folders';
import type { Library } from './library';
import type { PendingTask } from './task-store';

const LOCK = 'lock';

/** SQLite's file lock serves on every system, and unlike a process number it ends with its process. */
function takeLock(path: string): Database {
  const lock = new Sqlite(path, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    return lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    throw error;
  }
}

function isInUse(workspaceFolder: string): boolean {
  const path = join(workspaceFolder, LOCK);
  try {
    if (existsSync(path)) takeLock(path).close();
    return false;
  } catch (error) {
    return codeOf(error) === 'SQLITE_BUSY';
  }
}

/** The owners whose processes have the library open. */
export function listLiveOwners(libraryFolder: string): string[] {
  const { work } = partsOf(libraryFolder);
  return existsSync(work) ? readdirSync(work).filter((owner) => isInUse(join(work, owner))) : [];
}

/** A process's own folder in the library, for unfinished files. Opening one clears those of processes that died. */
export class Workspace {
  readonly owner = randomUUID();
  private readonly folder: string;
  private readonly lock: Database;

  constructor(private readonly library: Library) {
    const { work } = partsOf(library.folder);
    this.folder = join(work, this.owner);
    // As a write, so that no other process sees this folder before it is locked.
    this.lock = library.write(() => {
      const live = listLiveOwners(library.folder);
      for (const owner of readdirSync(makePrivateFolder(work)))
        if (!live.includes(owner)) remove(join(work, owner));
      for (const { id, owner } of library.tasks.list())
        if (!live.includes(owner)) library.removeUnclaimedSignal(id);
      createPrivateFile(join(makePrivateFolder(this.folder), LOCK));
      return takeLock(join(this.folder, LOCK));
    });
    library.finishDiscarding();
  }

  /** Takes over the tasks of processes that died. */
  adoptOrphans(): PendingTask[] {
    const { library, owner } = this;
    return library.write(() => {
      const live = listLiveOwners(library.folder);
      const orphans = library.tasks.list().filter((pending) => !live.includes(pending.owner));
      for (const orphan of orphans) library.tasks.put({ ...orphan, owner });
      return orphans;
    });
  }

  /** Makes the folder if need be. `name` is never a user's text. */
  scratch(name: string = randomUUID()): string {
    return makePrivateFolder(join(this.folder, name));
  }

  clearScratch(isNeeded: (folder: string) => boolean): void {
    for (const name of readdirSync(this.folder))
      if (name !== LOCK && !isNeeded(join(this.folder, name))) remove(join(this.folder, name));
  }

  close(): void {
    this.lock.close();
    remove(this.folder);
  }
}
