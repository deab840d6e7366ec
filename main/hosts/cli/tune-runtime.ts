import { setFlagsFromString } from 'node:v8';

/** Measured on this Node alone. Older ones have no quick compiler to fall back on. */
const TUNED_NODE = 24;

/**
 * An analysis lasts about a second and its hot loops are WebAssembly, so deep optimisation of JavaScript takes more
 * processor time than it gives back. Call it once the modules are loaded: other flags void Node's own code cache.
 */
export function tuneForShortRun(): void {
  if (Number.parseInt(process.versions.node) !== TUNED_NODE) return;
  for (const flag of ['--no-turbofan', '--no-maglev-inlining', '--no-maglev-loop-peeling'])
    setFlagsFromString(flag);
}
