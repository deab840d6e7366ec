import type { Library } from '@main/library/library';
import type { CaseUpdate } from './case-state';
import type { CaseOperations } from './case-thread.entry';
import { Thread } from './thread';

/** Two to compare, and one that passes through. */
const HELD_CASES = 3;

type OnCase = Exclude<keyof CaseOperations, 'warmUp'>;
type Request<Name extends OnCase> = Omit<Parameters<CaseOperations[Name]>[0], 'update'>;

/** A thread that holds the last few cases, and is sent only what has changed in the library since. */
export class CaseThread {
  private readonly thread = new Thread<CaseOperations>('case-thread');
  /** Least recently used first. */
  private readonly held = new Map<string, { analysisCount: number; logLength: number }>();

  constructor(private readonly library: Library) {}

  call<Name extends OnCase>(
    name: Name,
    caseId: string,
    request: Request<Name>,
  ): Promise<Awaited<ReturnType<CaseOperations[Name]>>> {
    const update = this.library.read(() => this.nextUpdate(caseId));
    return this.thread.call(name, { ...request, update } as Parameters<CaseOperations[Name]>[0]);
  }

  async warmUp(): Promise<void> {
    if (this.thread.isRunning) return;
    this.held.clear();
    await this.thread.call('warmUp', undefined);
  }

  stop(): Promise<void> {
    return this.thread.stop();
  }

  private nextUpdate(caseId: string): CaseUpdate {
    const { library, held } = this;
    if (!this.thread.isRunning) held.clear();
    const row = library.cases.get(caseId);
    const analysisCount = library.reviews.analysisCount(caseId);
    const known = held.get(caseId);
    const isCurrent = known?.analysisCount === analysisCount;
    const packed = isCurrent ? null : library.reviews.packed(caseId);
    const logFrom = isCurrent ? known.logLength : 0;
    const newEntries = library.reviews.log(caseId, logFrom);

    held.delete(caseId);
    held.set(caseId, { analysisCount, logLength: logFrom + newEntries.length });
    for (const id of [...held.keys()].slice(0, -HELD_CASES)) held.delete(id);
    return { row, signalPath: library.signalPath(caseId), packed, newEntries, keptIds: [...held.keys()] };
  }
}
