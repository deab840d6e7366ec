import { defineConfig } from 'vitest/config';
import { alias } from './build/paths.mjs';

export default defineConfig({
  resolve: { alias },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
