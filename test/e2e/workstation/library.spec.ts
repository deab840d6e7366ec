import { writeFileSync } from 'node:fs';
import { simulate } from '@shared/simulator';
import { writeRecording } from '../../support/recording-files';
import { expect, test } from '../support';
import { Workstation } from '../support/workstation';

test('cases are imported together, described, found, sorted, binned and restored', async ({
  desktop,
}, testInfo) => {
  const { page } = desktop;
  const window = new Workstation(page);
  const cases = window.rows('Cases');
  const choose = async (patient: string, action: string) => {
    await window.button(`Actions for ${patient}`).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  const paths = [
    writeRecording(
      testInfo.outputPath(),
      'first',
      { seed: 1, durationS: 90 },
      { name: 'Test Patient A', id: 'A1' },
    ),
    writeRecording(testInfo.outputPath(), 'second', { seed: 2, durationS: 60 }, { name: 'Test Patient B' }),
    writeRecording(testInfo.outputPath(), 'third', { seed: 3, durationS: 120 }),
    testInfo.outputPath('empty.edf'),
  ];
  writeFileSync(paths[3], '');
  await desktop.answerOpenDialog(...paths);
  await window.button('Open a recording').click();
  await expect(cases).toHaveCount(3);
  await expect(page.getByRole('alert')).toContainText(/empty\.edf.*empty/);
  await window.button(/^Dismiss empty/).click();

  await window.button('Duration').click();
  await expect(cases).toHaveText([/third/, /Test Patient A.*Synthetic/, /Test Patient B/]);

  await choose('third', 'Patient details');
  await window.submit({
    Name: 'Test Patient A',
    'Patient ID': 'A1',
    'Date of birth': '27.03.1958',
    Indication: 'Syncope',
  });
  await expect(cases.first()).toContainText('born 1958-03-27');
  await page.getByRole('searchbox').fill('syncope');
  await expect(cases).toHaveCount(1);
  await page.getByRole('searchbox').fill('');
  await window.button('2 recordings').first().click();
  await expect(cases).toHaveText([/third/, /first/]);
  await window.button('Only Test Patient A').click();
  await window.button('Signed').click();
  await expect(page.getByText('No case matches')).toBeVisible();
  await window.button('All').click();

  await choose('Test Patient B', 'Move to the bin');
  await expect(cases).toHaveCount(2);
  await window.button('Bin').click();
  await window.button('Restore', cases).click();
  await expect(page.getByText('The bin is empty')).toBeVisible();
  await window.button('All').click();
  await choose('Test Patient B', 'Move to the bin');
  await window.button('Bin').click();
  await window.button('Empty the bin…').click();
  await window.submit({}, 'Remove for good');
  await expect(page.getByText('The bin is empty')).toBeVisible();

  await desktop.chooseMenuItem('checkLibrary');
  await expect(window.dialog).toContainText(/The library is sound.*2 cases/);
  await window.submit({}, 'Close');
  await desktop.chooseMenuItem('showAbout');
  await expect(window.dialog).toContainText(/Version\s*\d+\.\d+/);
  await window.submit({}, 'Close');

  await desktop.answerOpenDialog(paths[0]);
  await window.button('Open a recording').click();
  await window.button('Open that case').click();
  await expect(page.getByRole('banner')).toContainText('Test Patient A');
});

test('a reader asks what a file does not say, and a case is read again with another choice', async ({
  desktop,
}, testInfo) => {
  const { page } = desktop;
  const window = new Workstation(page);
  const { signal, truth } = simulate({ durationS: 120 });
  const open = async (name: string, values: Iterable<number>) => {
    writeFileSync(testInfo.outputPath(name), Array.from(values, (value) => value.toFixed(3)).join('\n'));
    await desktop.answerOpenDialog(testInfo.outputPath(name));
    await desktop.chooseMenuItem('openRecording');
  };

  await expect(window.button('Open a recording')).toBeVisible();
  await open('column.txt', signal.read(0, signal.sampleCount)[0]);
  await expect(window.dialog.getByRole('figure')).toBeVisible();
  await window.button('Open', window.dialog).click();
  await expect(window.dialog.getByRole('alert')).toHaveText('Answer every question first.');
  for (const [label, answer] of [
    ['The values are', 'ECG samples'],
    ['Unit', 'Millivolts'],
  ])
    for (const field of await window.dialog.getByLabel(label).all()) await field.selectOption(answer);
  await window.submit({ 'Samples a second (Hz)': '200' }, 'Open');
  await expect(page.getByRole('banner')).toContainText('2 min · 1 lead');

  const { timeS } = truth.beats;
  await open(
    'intervals.txt',
    timeS.subarray(1).map((atS, index) => atS - timeS[index]),
  );
  await expect(window.region('Ventricular')).toContainText('Not assessed');
  await expect(page.getByRole('navigation')).toContainText('no ECG');
  await expect(window.viewButtons.filter({ hasText: 'Atrial spectrum' })).toHaveCount(0);

  await desktop.answerOpenDialog(writeRecording(testInfo.outputPath(), 'record'));
  await desktop.chooseMenuItem('openRecording');
  await expect(page.getByRole('banner')).toContainText('2 leads');
  await window.showView('Settings');
  await window.button('Channels and amplitude…').click();
  await window.dialog.getByRole('checkbox').last().uncheck();
  await window.submit({ 'Multiply voltages by': '0,5' }, 'Read the file again');
  await expect(page.getByRole('banner')).toContainText('1 lead');
});

test('an import is cancelled and leaves no case', async ({ desktop }) => {
  const window = new Workstation(desktop.page);
  await window.button('Try the sample').click();
  await window.button('Cancel').click();
  await expect.poll(() => desktop.call('listJobs')).toEqual([]);
  await expect(window.button('Try the sample')).toBeVisible();
  expect((await desktop.call('listCases', {})).total).toBe(0);
});
