import { copyFileSync, existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

/** With this as `build.license`, Vite lists the packages in a bundle with their licences. */
export const LICENCE_LIST = { fileName: 'licences.json' };

/** What ships without being bundled. Electron's and Chromium's licences lie beside its executable. */
const UNBUNDLED_PACKAGES = ['better-sqlite3', '@expo-google-fonts/inter'];

const read = (...path) => readFileSync(join(root, ...path), 'utf8');

/** The texts of a package's own files that match. */
function readMatching(name, pattern) {
  return globSync(pattern, { cwd: join(root, 'node_modules', name) })
    .sort()
    .map((file) => read('node_modules', name, file));
}

function describePackage(name) {
  const { version, license } = JSON.parse(read('node_modules', name, 'package.json'));
  return { name, version, identifier: license, text: readMatching(name, '{LICEN[CS]E,OFL}*').join('\n') };
}

/** Some packages state their licence only at the end of their README, and Apache's asks for the NOTICE too. */
function sectionOf({ name, version, identifier, text }) {
  const stated =
    text ?? readMatching(name, '[Rr][Ee][Aa][Dd][Mm][Ee].md')[0]?.split(/^#+ licen[cs]e\s*$/im)[1] ?? '';
  const parts = [`${name} ${version} (${identifier})`, stated, ...readMatching(name, 'NOTICE*')];
  return parts.map((part) => part.trim()).join('\n\n');
}

function licencesText() {
  const lists = ['main', 'renderer'].map((part) => join('out', part, LICENCE_LIST.fileName));
  const bundled = lists
    .filter((list) => existsSync(join(root, list)))
    .flatMap((list) => JSON.parse(read(list)));
  const sections = [...bundled, ...UNBUNDLED_PACKAGES.map(describePackage)].map(sectionOf);
  const own = `Holter Review\n\n${read('LICENSE').trim()}`;
  return `${[own, ...new Set(sections.sort())].join(`\n\n${'-'.repeat(72)}\n\n`)}\n`;
}

/** Runs after the bundles are built. */
export function buildAssets() {
  copyFileSync(join(root, 'build/window-icon.png'), join(root, 'out/icon.png'));
  writeFileSync(join(root, 'out/LICENCES.txt'), licencesText());
}

/** Electron finds a file in a package's archive by its path, but not by its URL, which this library of the PDF uses. */
export const readTrieByPath = {
  name: 'read-trie-by-path',
  transform: {
    filter: { id: /unicode-properties/ },
    handler: (code) =>
      code.replace(/new URL\((['"])\.\/data\.trie\1, import\.meta\.url\)/, '`${__dirname}/data.trie`'),
  },
};
