import type { Script } from '@shared/simulator';
import type { Page } from '@playwright/test';
import { writeRecording } from '../support/recording-files';
import { expect, test } from './support';

const SIZE = { width: 1440, height: 1200 };
const AF_THEN_FLUTTER: Partial<Script> = {
  durationS: 600,
  fibrillatoryRateHz: 7,
  terminalSlowingHz: 0,
  episodes: [
    { startS: 40, endS: 280, type: 'af' },
    { startS: 400, endS: 540, type: 'flutter' },
  ],
};

const showView = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name }).click();

test('the atrial spectrum follows the episode, the source and edits', async ({ startDesktop }, testInfo) => {
  const args = [writeRecording(testInfo.outputPath('files'), 'atrial', AF_THEN_FLUTTER)];
  const desktop = await startDesktop({ args, size: SIZE });
  const { page } = desktop;
  await showView(page, 'Atrial spectrum');
  await expect(page.getByText(/point to fibrillation, at (6\.[6-9]|7\.[0-4]) Hz/)).toBeVisible();

  const share = page.locator('dt:text-is("Share of power") + dd strong');
  const clearest = await share.innerText();
  await page.getByRole('combobox', { name: 'Source' }).selectOption({ index: 1 });
  await expect(share).not.toHaveText(clearest);

  await page
    .getByRole('row', { name: /Flutter$/ })
    .getByRole('button')
    .click();
  await expect(page.getByText('point to flutter, at 4.7 Hz')).toBeVisible();

  // The reviewer has called the flutter AF; the spectrum offers to put that right.
  const caseId = (await desktop.call('listCases', {})).rows[0].id;
  const flutter = async () => (await desktop.call('openCase', { caseId })).review.episodes.at(-1)!;
  const { startS, endS } = await flutter();
  await desktop.call('applyEdit', {
    caseId,
    edit: { kind: 'setEpisode', span: { startS, endS }, type: 'af', comment: 'Kept' },
  });
  await desktop.close();
  const again = await startDesktop({ size: SIZE });
  await again.chooseMenuItem(`openCase:${caseId}` as never);
});
