import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 1 << 20;

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** Of the files end to end, as `cat … | sha256sum` gives it. */
export function sha256OfFiles(paths: readonly string[]): string {
  const hash = createHash('sha256');
  const chunk = Buffer.alloc(CHUNK_BYTES);
  for (const path of paths) {
    const file = openSync(path, 'r');
    try {
      for (let count; (count = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, count));
    } finally {
      closeSync(file);
    }
  }
  return hash.digest('hex');
}
