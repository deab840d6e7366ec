import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { builtFile } from '@main/resources';
import type { Api } from '@shared/api';
import type { Outcome } from '@shared/api/transport';

export const HOLTER = builtFile('main/holter.js');

/** Runs the built command to its end. `lines` are its results. */
export function runHolter(
  args: string[],
  env = process.env,
): { status: number | null; lines: Record<string, unknown>[]; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, [HOLTER, ...args], {
    encoding: 'utf8',
    env,
  });
  return {
    status,
    stderr,
    lines: stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  };
}

export interface Served {
  address: string;
  /** Over HTTP, as the page calls it. */
  api: Api;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** The `Api` of a browser host. */
export function apiAt(address: string): Api {
  const call = async (method: string, request: unknown): Promise<unknown> => {
    const { parse, stringify } = await import('devalue');
    const headers = { Origin: new URL(address).origin };
    const response = await fetch(`${address}call/${method}`, {
      method: 'POST',
      headers,
      body: stringify(request),
    });
    const outcome = parse(await response.text()) as Outcome;
    if (!outcome.ok) throw new Error(outcome.message);
    return outcome.value;
  };
  return new Proxy({} as Api, { get: (_api, method) => (request: unknown) => call(String(method), request) });
}

/** A process that serves the application, once it has printed its address. */
export async function whenServing(child: ChildProcess): Promise<Served> {
  const exited = once(child, 'exit');
  const [address] = await Promise.race([once(createInterface(child.stdout!), 'line'), exited]);
  if (typeof address !== 'string') throw new Error('The server ended before it printed its address.');
  return {
    address,
    api: apiAt(address),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}

export const startServing = (args: string[], env = process.env): Promise<Served> =>
  whenServing(
    spawn(process.execPath, [HOLTER, 'serve', ...args], { env, stdio: ['ignore', 'pipe', 'inherit'] }),
  );
