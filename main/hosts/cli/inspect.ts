import { inspectFile } from '../../formats/inspect';
import { readOptionsOf, type ReadFlags } from './options';
import { forEachFile, printLine } from './output';

export function inspect(files: string[], flags: ReadFlags): Promise<void> {
  const print = (file: string): void =>
    printLine(JSON.stringify({ file, ...inspectFile(file, readOptionsOf(flags)) }));
  return forEachFile(files, print, { keepsLines: true });
}
