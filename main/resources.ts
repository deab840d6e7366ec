import { basename, join } from 'node:path';

/** A file that `npm run build` made, such as `main/analysis-worker.js`: found from the bundle and from the source. */
export function builtFile(relativePath: string): string {
  const parent = join(__dirname, '..');
  const isBundled = basename(__filename).endsWith('.js');
  return join(isBundled ? parent : join(parent, 'out'), relativePath);
}
