import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { SAMPLE_SCRIPT, simulate } from '@shared/simulator';
import { writeWfdb } from '../../formats/wfdb/write-wfdb';
import { printLine } from './output';

export function writeSample(folder: string): void {
  const { info, signal } = simulate(SAMPLE_SCRIPT);
  mkdirSync(folder, { recursive: true });
  printLine(
    JSON.stringify({ written: writeWfdb(resolve(folder, `${info.name}.hea`), { signal, recording: info }) }),
  );
}
