import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeRecording } from '../../support/recording-files';
import { expect, test } from '../support';
import { Workstation } from '../support/workstation';

test('from the menu a case is archived, and the library backed up, restored and moved', async ({
  startDesktop,
}, testInfo) => {
  const args = [writeRecording(testInfo.outputPath('card'), 'record', {}, { name: 'Test Patient' })];
  const desktop = await startDesktop({ args });
  const { page } = desktop;
  const window = new Workstation(page);
  const log = page.getByRole('log');
  const [backups, elsewhere, archive] = ['backups', 'elsewhere', 'case.zip'].map((name) =>
    testInfo.outputPath(name),
  );
  for (const folder of [backups, elsewhere]) mkdirSync(folder);
  async function expectEditedCase(): Promise<void> {
    await window.button('Test Patient').click();
    await expect(page.getByTestId('saved')).toHaveText('1 edit saved');
  }

  await expect(window.timeline).toBeVisible();
  await window.press('q');
  await expect(page.getByTestId('saved')).toHaveText('1 edit saved');
  await desktop.answerSaveDialog(archive);
  await desktop.chooseMenuItem('exportArchive');
  await expect(log).toContainText('Saved case');

  await desktop.answerOpenDialog(backups);
  await desktop.chooseMenuItem('backUpLibrary');
  await expect(log).toContainText('The library was backed up');
  await window.press('ArrowRight', 'q');
  await expect(page.getByTestId('saved')).toHaveText('2 edits saved');

  await desktop.answerOpenDialog(join(backups, readdirSync(backups)[0]));
  await desktop.answerMessageBoxes('Restore');
  await desktop.chooseMenuItem('restoreLibrary');
  await expect(log).toContainText('The library was restored');
  await expect(page.getByText('2 edits saved')).toHaveCount(0);
  await expectEditedCase();

  await window.button('Library').click();
  await desktop.answerOpenDialog(elsewhere);
  await desktop.chooseMenuItem('moveLibrary');
  await expect(log).toContainText(`The library is now in ${elsewhere}`);
  await expectEditedCase();
  expect(existsSync(archive)).toBe(true);
});
