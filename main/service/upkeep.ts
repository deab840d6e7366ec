import { Thread } from './threads/thread';
import type { UpkeepOperations } from './threads/upkeep-thread.entry';

/** Checks, backups, restores and moves, one at a time. Their thread uses SQLite, and is never stopped halfway. */
export class Upkeep {
  private last: Promise<unknown> = Promise.resolve();

  run<Name extends keyof UpkeepOperations>(
    name: Name,
    request: Parameters<UpkeepOperations[Name]>[0],
  ): Promise<Awaited<ReturnType<UpkeepOperations[Name]>>> {
    const thread = new Thread<UpkeepOperations>('upkeep-thread');
    const result = this.last.then(() => thread.call(name, request)).finally(() => thread.stop());
    this.last = result.catch(() => undefined);
    return result;
  }

  whenIdle(): Promise<unknown> {
    return this.last;
  }
}
