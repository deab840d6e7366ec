import { randomUUID } from 'node:crypto';
import type { CaseSnapshot, ReviewApi } from '@shared/api';
import type { Edit, LogAction } from '@shared/model/edits';
import { counted } from '@shared/model/wording';
import { localMoment } from '../local-moment';
import type { OpenLibrary } from '../open-library';

export function reviewHandlers(open: OpenLibrary): ReviewApi {
  const { library, reviewThread } = open;
  const { cases, reviews } = library;
  const rowAndRevision = (caseId: string): Pick<CaseSnapshot, 'row' | 'revision'> => ({
    row: cases.get(caseId),
    revision: cases.revisionOf(caseId),
  });

  /** Computes first and stores after, so that an edit which cannot be applied never enters the log. */
  async function change(caseId: string, action: LogAction): Promise<CaseSnapshot> {
    cases.getUnlocked(caseId);
    const revision = cases.revisionOf(caseId);
    const proposed = { ...action, at: localMoment() };
    const { summary, hasEffect, ...shown } = await reviewThread.call('show', caseId, { proposed });
    const isStored = library.write(() => {
      const row = cases.getUnlocked(caseId);
      if (cases.revisionOf(caseId) !== revision) return false;
      if (hasEffect) {
        reviews.appendToLog(caseId, proposed);
        cases.put({ ...row, ...summary, status: 'inReview' });
      }
      return true;
    });
    // Otherwise another process or a new analysis came between.
    return isStored ? { ...shown, ...rowAndRevision(caseId) } : change(caseId, action);
  }

  async function openCase(caseId: string): Promise<CaseSnapshot> {
    const revision = cases.revisionOf(caseId);
    const { summary, review, findings, undoable, redoable } = await reviewThread.call('show', caseId, {});
    if (cases.revisionOf(caseId) !== revision) return openCase(caseId);
    try {
      library.write(() => {
        const row = cases.get(caseId);
        const isOutdated = JSON.stringify({ ...row, ...summary }) !== JSON.stringify(row);
        if (isOutdated && row.status !== 'signed') cases.put({ ...row, ...summary });
        cases.markOpened(caseId);
      });
    } catch (error) {
      // A case can still be read when the disk is full.
      open.explain('openCase', error);
    }
    return { review, findings, undoable, redoable, ...rowAndRevision(caseId) };
  }

  return {
    openCase: ({ caseId }) => open.inTurn(() => openCase(caseId)),
    applyEdit: ({ caseId, edit }) => open.inTurn(() => change(caseId, { action: 'edit', edit })),
    undo: ({ caseId }) => open.inTurn(() => change(caseId, { action: 'undo' })),
    redo: ({ caseId }) => open.inTurn(() => change(caseId, { action: 'redo' })),
    history: async ({ caseId }) => reviewThread.call('history', caseId, {}),
    reviewQueue: async ({ caseId }) => reviewThread.call('queue', caseId, {}),
    importDiary: ({ caseId, bytes }) =>
      open.inTurn(async () => {
        const { notes, knownCount } = await reviewThread.call('readDiary', caseId, { bytes });
        const warnings =
          knownCount > 0 ? [`The diary already held ${counted(knownCount, 'note')} of the file.`] : [];
        const edits = notes.map((note): Edit => ({ kind: 'setDiaryEntry', id: randomUUID(), ...note }));
        const edit: Edit = {
          kind: 'batch',
          title: `Import a diary of ${counted(edits.length, 'note')}`,
          edits,
        };
        const snapshot = await (edits.length > 0
          ? change(caseId, { action: 'edit', edit })
          : openCase(caseId));
        return { snapshot, entryCount: edits.length, warnings };
      }),
  };
}
