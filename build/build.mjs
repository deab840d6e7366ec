// Usage: npm run build [-- kernels | main | renderer]. With no part named, all are built.
import { globSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { buildKernels } from './kernels.mjs';
import { alias, root } from './paths.mjs';

const common = { configFile: false, logLevel: 'warn', resolve: { alias } };

/** CommonJS for Node 18, the oldest runtime tested. Each `import()` becomes a file loaded on demand. */
function bundleForNode(entries, emptyOutDir) {
  return build({
    ...common,
    root,
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron'] },
    build: {
      ssr: true,
      target: 'node18',
      outDir: 'out/main',
      emptyOutDir,
      rolldownOptions: {
        input: Object.fromEntries(entries.map((file) => [basename(file, '.entry.ts'), join(root, file)])),
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
}

/** Each `<name>.entry.ts` under main/ becomes `out/main/<name>.js`. */
async function buildMain() {
  await buildKernels();
  const entries = globSync('main/**/*.entry.ts', { cwd: root });
  // A sandboxed preload script cannot load other files, so it shares no chunk.
  const preloads = entries.filter((file) => basename(file) === 'preload.entry.ts');
  await bundleForNode(
    entries.filter((file) => !preloads.includes(file)),
    true,
  );
  for (const preload of preloads) await bundleForNode([preload], false);
}

async function buildRenderer() {
  const { default: vue } = await import('@vitejs/plugin-vue');
  await build({
    ...common,
    root: join(root, 'renderer'),
    base: './',
    plugins: [vue()],
    build: {
      target: 'chrome114',
      outDir: join(root, 'out/renderer'),
      emptyOutDir: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
    },
  });
}

const PARTS = { kernels: buildKernels, main: buildMain, renderer: buildRenderer };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['main', 'renderer'];
for (const name of wanted) {
  if (!PARTS[name])
    throw new Error(`No part is named ${name}. Choose from ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
