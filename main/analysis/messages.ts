import type { SignalSource } from './source';
import type { TaskName, Tasks } from './tasks';

export interface Order<Name extends TaskName = TaskName> {
  id: number;
  task: Name;
  input: Tasks[Name]['input'];
  source: SignalSource | null;
  partCount: number;
  /** In shared memory: the next part that nobody has taken. */
  nextPart: Int32Array;
}

export type Reply = { id: number } & (
  { index: number; part: Tasks[TaskName]['part'] } | { failure: string; isUserError: boolean }
);

/** The number of a part that is now the caller's to do, or -1 when all are taken. */
export function takePart({ nextPart, partCount }: Pick<Order, 'nextPart' | 'partCount'>): number {
  const index = Atomics.add(nextPart, 0, 1);
  return index < partCount ? index : -1;
}
