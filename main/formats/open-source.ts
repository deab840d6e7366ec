import { dirname, extname } from 'node:path';
import type { ReadOptions } from '@shared/model/read-options';
import { Code } from './annotation';
import { Folder, readBytes, stemOf } from './files';
import { checkDuration } from './limits';
import { readNothing, type Source } from './source';
import { readWfdb } from './wfdb/read-wfdb';

export function openSource(path: string, _options: ReadOptions): Source {
  const header = extname(path) === '.txt' ? null : new Folder(dirname(path)).find(`${stemOf(path)}.hea`);
  if (header) return readWfdb(header, path);
  const values = readBytes(path)
    .toString()
    .split(/\s+/)
    .map(Number)
    .filter((value) => value > 0);
  const intervalsMs = values.map((value) => (values[0] < 10 ? 1000 * value : value));
  let timeS = 0;
  const annotations = [0, ...intervalsMs].map((ms) => ({ timeS: (timeS += ms / 1000), code: Code.normal }));
  checkDuration(timeS);
  return {
    format: 'RR intervals',
    paths: [path],
    start: null,
    durationS: timeS,
    warnings: [],
    channels: [],
    read: readNothing,
    intervalsMs,
    readTrack: () => ({ path, ticksPerSecond: 1000, annotations, warnings: [] }),
  };
}
