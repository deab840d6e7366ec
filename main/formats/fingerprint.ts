import { createHash } from 'node:crypto';
import { type ReadAt, withFile } from './files';
import type { RecordingFile } from './recording-file';
import { checksumWarnings } from './wfdb/checksums';

const CHUNK_BYTES = 2 ** 20;

export type RecordFiles = Pick<RecordingFile, 'paths' | 'statedSums'>;

export interface Fingerprint {
  /** Of the files end to end, as `cat … | sha256sum` gives it. */
  sha256: string;
  /** Of samples that do not match the checksums in their header. */
  warnings: string[];
}

/** Hashes a record's files, and verifies its own checksums on the bytes that pass. */
export function fingerprintOf({ paths, statedSums }: RecordFiles): Fingerprint {
  const hash = createHash('sha256');
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const warnings = paths.flatMap((path) =>
    withFile(path, (readAt) => {
      let hashedBytes = 0;
      const readNext = (into: Uint8Array): number => {
        const count = readAt(into, hashedBytes);
        hash.update(into.subarray(0, count));
        hashedBytes += count;
        return count;
      };
      const hashUpTo = (position: number): void => {
        while (hashedBytes < position && readNext(chunk.subarray(0, position - hashedBytes)) > 0);
      };
      const readHashing: ReadAt = (into, position) => {
        hashUpTo(position);
        return readNext(into);
      };
      const stated = statedSums.find((sums) => sums.path === path);
      const mismatches = stated ? checksumWarnings(stated, readHashing) : [];
      hashUpTo(Infinity);
      return mismatches;
    }),
  );
  return { sha256: hash.digest('hex'), warnings };
}
