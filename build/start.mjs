// Usage: npm start [-- [--library <dir>] [file…]]. Opens the desktop application, or else serves it to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { findElectron, hasDisplay, sandboxFlags } from './runtime.cjs';

const DOWNLOAD_TIMEOUT_MS = 180_000;
/** Electron that fails this soon never showed a window: it lacks a system library, a display or its sandbox. */
const FAILED_START_MS = 5000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

let wasStopped = false;

async function run(program, args) {
  // npm runs scripts in the project's folder, but paths are meant from where the user typed them.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, [...args, ...process.argv.slice(2)], { stdio: 'inherit', cwd, env });
  for (const signal of STOP_SIGNALS)
    process.on(signal, () => {
      wasStopped = true;
      child.kill(signal);
    });
  const [status] = await once(child, 'exit').catch(() => [1]);
  return status ?? 1;
}

function fetchElectron() {
  const installer = join(root, 'node_modules/electron/install.js');
  spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  return findElectron();
}

/** Returns why the desktop application cannot run, and does not return if it ran. */
async function tryDesktop() {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron() ?? fetchElectron();
  if (!electron) return "Electron's binary could not be downloaded";
  const startedMs = Date.now();
  const status = await run(electron, [...sandboxFlags(), root]);
  if (status === 0 || wasStopped || Date.now() - startedMs > FAILED_START_MS) process.exit(status);
  return 'Electron could not start';
}

console.error(`${await tryDesktop()}, so Holter Review is served to a browser at the address below.`);
process.exit(await run(process.execPath, [join(root, 'out/main/holter.js'), 'serve']));
