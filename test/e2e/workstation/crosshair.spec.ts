import { expect, test } from '@playwright/test';
import { shareOneCase } from './shared-case';

const shared = shareOneCase();
const times = (count: number, key: string) => Array<string>(count).fill(key);
const selection = () => shared.window.region('Selection');

test('Tab reaches the strip, where the calipers measure ms and mV by keyboard', async () => {
  const { window } = shared;
  const reading = window.page.getByLabel('Calipers', { exact: true }).last();
  await window.showView('Strip');
  await window.goTo(302);
  await window.press('c');
  await window.page.getByLabel('Paper speed').focus();
  await window.press('Tab', 'Space', ...times(8, 'ArrowRight'), ...times(4, 'ArrowUp'));
  await expect(reading).toHaveText('800 ms · 75 bpm · 1.00 mV');
  await window.press('Shift+ArrowLeft', 'Space', 'ArrowRight');
  await expect(reading).toHaveText('790 ms · 76 bpm · 1.00 mV');

  // The arrows step through the beats again.
  await window.press('Escape', 'ArrowRight');
  await expect(window.page.getByTestId('cursor-beat')).toContainText('Normal');
});

test('a line across superimposed beats picks them, and Escape abandons it', async () => {
  const { window } = shared;
  const line = [...times(5, 'ArrowLeft'), ...times(20, 'ArrowUp'), 'Space', ...times(30, 'ArrowDown')];
  await window.showView('Templates');
  await window.settle();
  await window.withCrosshair('Superimposed beats', ...line, 'Escape');
  await expect(selection()).toContainText(/^Template \d/);
  await window.withCrosshair('Superimposed beats', ...line, 'Space');
  await expect(selection()).toContainText('Picked from');
});

test('a histogram is brushed, a lasso drawn and a chart clicked', async () => {
  const { window } = shared;
  await window.showView('Lorenz plot');
  await window.withCrosshair(
    'RR interval',
    ...times(15, 'ArrowRight'),
    'Space',
    ...times(15, 'ArrowRight'),
    'Space',
  );
  await expect(selection()).toContainText(/RR interval \d+ ms or more.*1 of 1 beat/);
  await window.withCrosshair(
    'Lorenz plot',
    'Space',
    ...['ArrowLeft', 'ArrowDown', 'ArrowRight'].flatMap((key) => times(15, key)),
    'Space',
  );
  await expect(selection()).toContainText('Lasso');

  await window.showView('HRV');
  await expect(
    window.page.getByRole('img', { name: 'Poincaré plot' }).locator('canvas').first(),
  ).toBeVisible();
  await expect(window.strip).toBeHidden();
  await window.withCrosshair('Poincaré plot', 'Enter');
  await expect(window.strip).toBeVisible();
});
