// Takes the pictures of docs/guide.md from the sample, in real Electron. Needs a display.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { Desktop } from '../e2e/support/desktop';
import { ROOT } from '../e2e/support/runtimes';
import { Workstation } from '../e2e/support/workstation';

const SIZE = { width: 1280, height: 800 };
const PATIENCE = { timeout: 120_000 };

async function takePictures({ page }: Desktop): Promise<void> {
  const window = new Workstation(page);

  /** Signals and charts arrive after the view, so the picture is kept once it stands still. */
  async function take(name: string): Promise<void> {
    await page.mouse.move(SIZE.width / 2, 2);
    await expect(page.locator('.state.loading')).toHaveCount(0, PATIENCE);
    let last: Buffer = Buffer.alloc(0);
    await expect(async () => {
      const before = last;
      last = await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
      expect(last.equals(before)).toBe(true);
    }).toPass({ ...PATIENCE, intervals: [500] });
  }

  await page.emulateMedia({ colorScheme: 'light' });
  await window.button('Try the sample').click();
  await window.button(/^\d+ beats$/, window.region('Ventricular')).click(PATIENCE);
  await window.press('Escape');
  await page.getByRole('main').focus();
  await take('overview');
  await window.showView('Guided review');
  await take('guided-review');
  await window.press('Escape');
  await window.showView('Templates');
  await window.press('ArrowUp', 'ArrowDown');
  await take('templates');

  await window.press('Escape');
  await window.showView('Report');
  await expect(page.getByRole('img', { name: /^Page 1 of/ })).toHaveAttribute('aria-busy', 'false', PATIENCE);
  await take('report');

  await page.emulateMedia({ colorScheme: 'dark' });
  await window.showView('Strip');
  await window.goTo(3600);
  await window.press('Escape', 'Shift+ArrowRight', 'ArrowLeft', 'm');
  await take('strip');
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'holter-guide-'));
  const desktop = await Desktop.start(folder, { size: SIZE });
  try {
    await takePictures(desktop);
  } finally {
    await desktop.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

void main();
