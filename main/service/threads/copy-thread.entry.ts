import { openRecording } from '@main/formats/open-recording';
import type { RecordingLocator } from '@main/formats/recording-file';
import { sha256OfFiles } from '@main/library/sha256';
import { writeSignalFile } from '@main/library/signal-file/writer';
import { offer } from './offer';

/** What an import does while the analysis runs. */
const operations = {
  checksum: (paths: string[]) => sha256OfFiles(paths),
  copySignal({ path, options, target }: RecordingLocator & { target: string }): void {
    const { signal } = openRecording(path, options);
    if (signal) writeSignalFile(signal, target);
  },
};

export type CopyOperations = typeof operations;
offer(operations);
