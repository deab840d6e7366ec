import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

/** These build a package or install every dependency, so they run apart from the other tests. */
export default defineConfig({ ...base, testDir: '.', tsconfig: '../tsconfig.json', timeout: 1_800_000 });
