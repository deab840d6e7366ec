import { backUpLibrary, moveLibrary, restoreLibrary } from '@main/library/backup';
import { checkLibrary } from '@main/library/check';
import { offer } from './offer';

const operations = {
  check: ({ folder }: { folder: string }) => checkLibrary(folder),
  backUp: ({ folder, target }: { folder: string; target: string }) => backUpLibrary(folder, target),
  restore: ({ folder, backup }: { folder: string; backup: string }) => restoreLibrary(folder, backup),
  move: ({ folder, target }: { folder: string; target: string }) => moveLibrary(folder, target),
};

export type UpkeepOperations = typeof operations;
offer(operations);
