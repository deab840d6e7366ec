/// <reference lib="dom" />
// Times the built window in real Electron, from an input event to the frame that shows its result.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { DAY_S } from '@shared/model/clock';
import { median } from '@shared/numeric/statistics';
import { SAMPLE_SCRIPT, simulate } from '@shared/simulator';
import { Desktop } from '../e2e/support/desktop';
import { Workstation } from '../e2e/support/workstation';

const SIZE = { width: 1920, height: 1080 };
const REPEATS = 5;
const FRAME_COUNT = 40;
const LONG_CASE_DAYS = 14;
/** Of the timeline: more than 10,000 beats of a day. */
const BULK_SHARES = { from: 0.3, to: 0.41 };

async function msUntilShown(page: Page, act: () => Promise<unknown>, text: string): Promise<number> {
  const watch = await page.evaluateHandle(
    (wanted) => ({
      elapsedMs: (async () => {
        const input = await new Promise<Event>((resolve) => {
          for (const type of ['click', 'keydown', 'drop'])
            addEventListener(type, resolve, { capture: true, once: true });
        });
        while (!document.body.textContent?.includes(wanted)) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        return performance.now() - input.timeStamp;
      })(),
    }),
    text,
  );
  await act();
  return watch.evaluate(({ elapsedMs }) => elapsedMs);
}

/** The median work of a frame while the wheel turns one way and back. Reading a pixel makes each canvas paint now. */
async function frameMs(canvas: Locator, wheelPx: number): Promise<number> {
  const timesMs = await canvas.evaluate(
    async (target, [deltaY, count]) => {
      const { x, y, width } = target.getBoundingClientRect();
      const measuredMs: number[] = [];
      for (let frame = 0; frame < count; frame++) {
        await new Promise(requestAnimationFrame);
        const startedMs = performance.now();
        const turn = {
          deltaY: frame < count / 2 ? deltaY : -deltaY,
          clientX: x + width / 2,
          clientY: y + 40,
        };
        target.dispatchEvent(new WheelEvent('wheel', { ...turn, cancelable: true }));
        // Vue draws in a microtask that was queued before this one.
        await Promise.resolve();
        for (const drawn of document.querySelectorAll('canvas'))
          drawn.getContext('2d')?.getImageData(0, 0, 1, 1);
        measuredMs.push(performance.now() - startedMs);
      }
      return measuredMs;
    },
    [wheelPx, FRAME_COUNT],
  );
  return median(timesMs);
}

async function benchOpenCase(
  window: Workstation,
): Promise<{ edit: number; bulk: number; scroll: number; zoom: number }> {
  const { page } = window;
  const editsMs: number[] = [];
  while (editsMs.length < REPEATS) {
    await window.press('ArrowRight');
    const saved = editsMs.length === 0 ? '1 edit saved' : `${editsMs.length + 1} edits saved`;
    editsMs.push(await msUntilShown(page, () => window.press('v'), saved));
  }
  await window.drag(await window.onTimeline(BULK_SHARES.from), await window.onTimeline(BULK_SHARES.to));
  const bulk = await msUntilShown(page, () => window.press('Shift+V'), `${REPEATS + 1} edits saved`);
  return {
    edit: median(editsMs),
    bulk,
    scroll: await frameMs(window.strip, 40),
    zoom: await frameMs(window.timeline, -60),
  };
}

/** Beats only: what a long case costs the window follows its beats, not its samples. */
function writeLongCase(folder: string): string {
  const { timeS } = simulate(SAMPLE_SCRIPT).truth.beats;
  const day = Array.from(
    timeS.subarray(1),
    (atS, index) => `${Math.round(1000 * (atS - timeS[index]))}\n`,
  ).join('');
  const path = join(folder, 'fortnight.txt');
  writeFileSync(path, day.repeat((LONG_CASE_DAYS * DAY_S) / SAMPLE_SCRIPT.durationS));
  return path;
}

/** Milliseconds, by what was timed. `files` are those of one 24 h record. It needs a display and `npm run build`. */
export async function benchWindow(files: string[]): Promise<Record<string, number>> {
  const folder = mkdtempSync(join(tmpdir(), 'holter-bench-'));
  let desktop = await Desktop.start(folder, { size: SIZE });
  try {
    await desktop.page.getByText('Try the sample').waitFor();
    const dropMs = await msUntilShown(desktop.page, () => desktop.drop(...files), 'Timeline');
    await desktop.close();

    const startedMs = performance.now();
    desktop = await Desktop.start(folder);
    const { page } = desktop;
    const window = new Workstation(page);
    await window.rows('Cases').waitFor();
    const startMs = performance.now() - startedMs;
    const reopenNewest = (): Promise<number> =>
      msUntilShown(page, () => window.rows('Cases').first().click(), 'Timeline');
    const reopenMs = await reopenNewest();
    const day = await benchOpenCase(window);

    await window.press('ControlOrMeta+l');
    await msUntilShown(page, () => desktop.drop(writeLongCase(folder)), 'Timeline');
    await window.press('ControlOrMeta+l');
    await window.rows('Cases').nth(1).waitFor();
    const longReopenMs = await reopenNewest();
    const long = await benchOpenCase(window);
    if (desktop.errors.length > 0)
      throw new Error(`The window failed while it was timed: ${desktop.errors[0]}`);
    return {
      'start to library': startMs,
      'drop to timeline': dropMs,
      'reopen a case after a restart': reopenMs,
      'edit to updated findings': day.edit,
      'relabel over 10,000 beats': day.bulk,
      'frame of strip scrolling': day.scroll,
      'frame of timeline zoom': day.zoom,
      '14 days: reopen': longReopenMs,
      '14 days: edit to updated findings': long.edit,
      '14 days: frame of timeline zoom': long.zoom,
    };
  } finally {
    await desktop.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
