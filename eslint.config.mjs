import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

const ELECTRON = { regex: '^electron(/|$)', message: 'Only the desktop host imports Electron.' };
const NODE = { regex: '^node:', message: 'Node belongs in main/.' };
const MAIN = { regex: '^@main/|\\.\\./main/', message: 'Imports point inward: only main/ imports main/.' };
const RENDERER = {
  regex: '^@renderer/|\\.\\./renderer/|^(vue|pinia)$',
  message: 'Imports point inward: only renderer/ imports renderer/.',
};
const HEARTS = {
  regex: '^@shared/(?!numeric/)|^\\.\\./[a-z]+/',
  message: 'numeric/ knows nothing of hearts.',
};

const forbid = (folder, ...patterns) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default typescript.config(
  { ignores: ['out', 'release', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['main/**', 'build/**', 'test/**', '*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['{shared,main,renderer}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'vue/no-v-html': 'error',
      eqeqeq: 'error',
    },
  },
  forbid('shared', ELECTRON, NODE, MAIN, RENDERER),
  forbid('shared/numeric', ELECTRON, NODE, MAIN, RENDERER, HEARTS),
  forbid('renderer', ELECTRON, NODE, MAIN),
  forbid('main', ELECTRON, RENDERER),
  forbid('main/hosts/desktop', RENDERER),
);
