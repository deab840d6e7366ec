import { join } from 'node:path';

/** Where the parts of a library lie in its folder. */
export function partsOf(
  folder: string,
): Record<'database' | 'signals' | 'work' | 'copies' | 'faultLog', string> {
  return {
    database: join(folder, 'library.sqlite'),
    signals: join(folder, 'signals'),
    work: join(folder, 'work'),
    copies: join(folder, 'before-migration'),
    faultLog: join(folder, 'faults.log'),
  };
}

export const signalPath = (folder: string, caseId: string): string =>
  join(partsOf(folder).signals, `${caseId}.signal`);
