import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findElectron, hasDisplay, sandboxFlags } from '../../../build/runtime.cjs';

export const ROOT = join(__dirname, '../../..');
export const SANDBOX_FLAGS = sandboxFlags();

/** Why Electron cannot run here, or null if it can. */
export function lackForElectron(): string | null {
  if (!findElectron())
    return "Needs Electron's binary: run `npx install-electron`, or set ELECTRON_OVERRIDE_DIST_PATH.";
  return hasDisplay() ? null : 'Needs a display: run under xvfb-run.';
}

export function electronPath(): string {
  const lack = lackForElectron();
  if (lack) throw new Error(lack);
  return findElectron() as string;
}

export function findChromium(): string | undefined {
  return [process.env.HOLTER_CHROMIUM, '/usr/bin/chromium', chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}
