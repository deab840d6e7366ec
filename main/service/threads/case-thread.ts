import type { CaseSummary } from '@main/library/case-store';
import type { Library, WholeCase } from '@main/library/library';
import type { CaseUpdate } from './case-state';
import type { CaseOperations } from './case-thread.entry';
import { Thread } from './thread';

/** Two to compare, and one that passes through. */
const HELD_CASES = 3;

type OnCase = Exclude<keyof CaseOperations, 'warmUp'>;
type Request<Name extends OnCase> = Omit<Parameters<CaseOperations[Name]>[0], 'update'>;

/** How much of a case the thread has been sent. */
interface Extent {
  analysisCount: number;
  logLength: number;
}

/** A thread that holds the last few cases, and is sent only what has changed in the library since. */
export class CaseThread {
  private readonly thread = new Thread<CaseOperations>('case-thread');
  /** Least recently used first. */
  private readonly held = new Map<string, Extent>();

  constructor(private readonly library: Library) {}

  call<Name extends OnCase>(
    name: Name,
    caseId: string,
    request: Request<Name>,
  ): Promise<Awaited<ReturnType<CaseOperations[Name]>>> {
    const update = this.library.read(() => this.nextUpdate(caseId));
    return this.thread.call(name, { ...request, update } as Parameters<CaseOperations[Name]>[0]);
  }

  /** Of a case that is about to be stored. The thread keeps its findings, for when it is opened. */
  summarise({ row, recording: { info }, analyses, log }: WholeCase): Promise<CaseSummary> {
    this.forgetIfStopped();
    const keptIds = this.hold(row.id, { analysisCount: analyses.length, logLength: log.length });
    const result = { info, analysis: analyses[analyses.length - 1] };
    const signalPath = this.library.signalPath(row.id);
    return this.thread.call('summary', { update: { row, signalPath, result, newEntries: log, keptIds } });
  }

  async warmUp(): Promise<void> {
    this.forgetIfStopped();
    if (!this.thread.isRunning) await this.thread.call('warmUp', undefined);
  }

  stop(): Promise<void> {
    return this.thread.stop();
  }

  private nextUpdate(caseId: string): CaseUpdate {
    const { library } = this;
    this.forgetIfStopped();
    const row = library.cases.get(caseId);
    const analysisCount = library.reviews.analysisCount(caseId);
    const known = this.held.get(caseId);
    const isCurrent = known?.analysisCount === analysisCount;
    const result = isCurrent ? null : library.reviews.packed(caseId);
    const logFrom = isCurrent ? known.logLength : 0;
    const newEntries = library.reviews.log(caseId, logFrom);
    const keptIds = this.hold(caseId, { analysisCount, logLength: logFrom + newEntries.length });
    return { row, signalPath: library.signalPath(caseId), result, newEntries, keptIds };
  }

  private forgetIfStopped(): void {
    if (!this.thread.isRunning) this.held.clear();
  }

  /** Returns the ids of all that are then held. */
  private hold(caseId: string, extent: Extent): string[] {
    const { held } = this;
    held.delete(caseId);
    held.set(caseId, extent);
    for (const id of [...held.keys()].slice(0, -HELD_CASES)) held.delete(id);
    return [...held.keys()];
  }
}
