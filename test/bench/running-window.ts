import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Page } from '@playwright/test';
import type { ProcessMetric } from 'electron';
import { watchForErrors } from '../e2e/support/console-errors';
import { environmentIn } from '../e2e/support/desktop';
import { electronPath, ROOT, SANDBOX_FLAGS } from '../e2e/support/runtimes';

const ARGUMENTS = [...SANDBOX_FLAGS, '--remote-debugging-port=0', '-r', join(__dirname, 'witness.cjs')];

async function debuggingAddress({ stderr }: ChildProcessWithoutNullStreams): Promise<string> {
  for await (const line of createInterface(stderr)) {
    const [address] = /ws:\S+/.exec(line) ?? [];
    if (address) return address;
  }
  throw new Error('Electron did not start.');
}

export interface RunningWindow {
  page: Page;
  /** From starting the process to the frame after the one that shows the library. */
  startMs: number;
  /** Gives the peak memory of the main process, with its threads, and of the page's. Throws if the page logged an error. */
  close(): Promise<{ mainMb: number; pageMb: number }>;
}

/** The built application. Unlike the end-to-end tests', it has no debugger in its main process, and none while it starts. */
export async function startWindow(profile: string, program = ROOT): Promise<RunningWindow> {
  const startedMs = Date.now();
  const child = spawn(electronPath(), [...ARGUMENTS, program], { env: environmentIn(profile) });
  const exited = once(child, 'exit');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const witnessed = async <Value>(): Promise<Value> => JSON.parse((await lines.next()).value);
  const address = await debuggingAddress(child);
  child.stderr.resume();
  const startMs = (await witnessed<number>()) - startedMs;
  const [page] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()[0].pages();
  const errors: string[] = [];
  watchForErrors(page, errors);

  async function close() {
    child.kill();
    const metrics = await witnessed<ProcessMetric[]>();
    await exited;
    if (errors.length > 0) throw new Error(`The window failed while it was timed: ${errors[0]}`);
    const peakMb = (wanted: string) =>
      metrics.find(({ type }) => type === wanted)!.memory.peakWorkingSetSize / 1024;
    return { mainMb: peakMb('Browser'), pageMb: peakMb('Tab') };
  }
  return { page, startMs, close };
}
