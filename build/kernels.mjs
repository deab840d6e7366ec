import { existsSync, globSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './paths.mjs';

const COMPILER_FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

async function compile(entry) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernels.wasm', ...COMPILER_FLAGS], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString()}`);
  return Buffer.from(binary);
}

/** Compiles each `<folder>/assembly/index.ts` to `<folder>/kernels.generated.ts`, unless that is up to date. */
export async function buildKernels() {
  for (const entry of globSync('{shared,main}/**/assembly/index.ts', { cwd: root })) {
    const folder = join(root, dirname(entry));
    const target = join(folder, '..', 'kernels.generated.ts');
    const changedMs = Math.max(...globSync(join(folder, '**/*.ts')).map((file) => statSync(file).mtimeMs));
    if (existsSync(target) && statSync(target).mtimeMs > changedMs) continue;
    const binary = await compile(join(root, entry));
    writeFileSync(target, `export const KERNELS_BASE64: string = '${binary.toString('base64')}';\n`);
  }
}
