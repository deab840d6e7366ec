import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Writes beside the target and then renames, so that a failure leaves no partial file and harms no existing one. */
export function writeWhole(path: string, contents: string | Uint8Array | Iterable<string>): void {
  const partial = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  const pieces = typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents;
  try {
    const file = openSync(partial, 'w');
    try {
      for (const piece of pieces) writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}
