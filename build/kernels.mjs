import { existsSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { root } from './paths.mjs';

const COMPILER_FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];
/** Keeps the names of kernels and the lines of JavaScript, for a profiler. */
export const PROFILING = Boolean(process.env.HOLTER_PROFILING);
const SOURCES_MARK = '// Compiled from ';

async function compile(entry) {
  const { default: asc } = await import('assemblyscript/asc');
  const sources = [];
  let binary;
  const { error, stderr } = await asc.main(
    [
      entry,
      '--baseDir',
      root,
      '--outFile',
      'kernels.wasm',
      ...COMPILER_FLAGS,
      ...(PROFILING ? ['--debug'] : []),
    ],
    {
      readFile(name, folder) {
        const path = resolve(folder, name);
        if (!existsSync(path)) return null;
        sources.push(relative(root, path));
        return readFileSync(path, 'utf8');
      },
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString()}`);
  return { base64: Buffer.from(binary).toString('base64'), sources };
}

function isUpToDate(target) {
  const firstLine = existsSync(target) ? readFileSync(target, 'utf8').split('\n')[0] : '';
  if (!firstLine.startsWith(SOURCES_MARK)) return false;
  const isOlder = (source) =>
    statSync(join(root, source), { throwIfNoEntry: false })?.mtimeMs < statSync(target).mtimeMs;
  return JSON.parse(firstLine.slice(SOURCES_MARK.length)).every(isOlder);
}

/** Compiles each `<folder>/assembly/index.ts` to `<folder>/kernels.generated.ts`, unless that is up to date. */
export async function buildKernels() {
  for (const entry of globSync('{shared,main}/**/assembly/index.ts', { cwd: root })) {
    const target = join(root, dirname(entry), '..', 'kernels.generated.ts');
    if (isUpToDate(target)) continue;
    const { base64, sources } = await compile(entry);
    writeFileSync(
      target,
      `${SOURCES_MARK}${JSON.stringify(sources)}\nexport const KERNELS_BASE64: string = '${base64}';\n`,
    );
  }
}
