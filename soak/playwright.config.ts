import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

// One test at a time, because they stop and kill parts of the stack that they share.
export default defineConfig({
  ...base,
  testDir: '.',
  outputDir: '../test-results/soak',
  globalSetup: './support/global-setup.ts',
  fullyParallel: false,
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
});
