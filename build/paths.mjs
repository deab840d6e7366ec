import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const alias = {
  '@shared': join(root, 'shared'),
  '@main': join(root, 'main'),
  '@renderer': join(root, 'renderer'),
};
