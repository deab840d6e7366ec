import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import type { LogAction } from '@shared/model/edits';
import { anyEditOf } from '../../support/any-edit';
import { writeRecording } from '../../support/recording-files';
import { TemporaryLibrary } from '../../support/temporary-library';

test('findings updated edit by edit equal those computed afresh from the stored log', async () => {
  const library = new TemporaryLibrary();
  onTestFinished(() => library.remove());
  const script = {
    durationS: 600,
    ventricularShare: 0.03,
    episodes: [{ type: 'af' as const, startS: 200, endS: 400 }],
  };
  const caseId = await library.import(writeRecording(library.desk, 'edited', script));
  let snapshot = await library.api.openCase({ caseId });
  const first = snapshot.findings;
  const anyLine = fc.oneof(
    { weight: 4, arbitrary: anyEditOf(snapshot.review).map((edit): LogAction => ({ action: 'edit', edit })) },
    { weight: 1, arbitrary: fc.constantFrom<LogAction>({ action: 'undo' }, { action: 'redo' }) },
  );

  for (const seed of [1, 2, 3]) {
    for (const line of fc.sample(anyLine, { seed, numRuns: 15 })) {
      if (line.action === 'edit') snapshot = await library.api.applyEdit({ caseId, edit: line.edit });
      else if (snapshot[`${line.action}able`]) snapshot = await library.api[line.action]({ caseId });
    }
    expect(snapshot.findings).not.toEqual(first);
    await library.restart();
    expect((await library.api.openCase({ caseId })).findings).toEqual(snapshot.findings);
  }

  while (snapshot.undoable) snapshot = await library.api.undo({ caseId });
  expect(snapshot.findings).toEqual(first);
});
