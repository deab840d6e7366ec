import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeWfdb } from '@main/formats/wfdb/write-wfdb';
import type { Patient } from '@shared/model/recording';
import { type Script, simulate } from '@shared/simulator';

/** A simulated WFDB record, of one minute unless the script says otherwise. Returns the path of its header. */
export function writeRecording(
  folder: string,
  name: string,
  script: Partial<Script> = {},
  patient: Partial<Patient> = {},
): string {
  const { signal, info } = simulate({ durationS: 60, ...script });
  mkdirSync(folder, { recursive: true });
  return writeWfdb(join(folder, `${name}.hea`), {
    signal,
    recording: { ...info, patient: { ...info.patient, ...patient } },
  })[0];
}
