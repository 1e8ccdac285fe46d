import { defineConfig } from '@playwright/test';
import { findBrowser } from './e2e/support/browser';

// Workers inherit the environment, so the browser is looked for once.
process.env.GATEHOUSE_TEST_BROWSER ??= await findBrowser();

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/global-setup.ts',
  fullyParallel: true,
  // One more than two cores can run, because each test spends some of its time waiting.
  workers: 3,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.GATEHOUSE_TEST_BROWSER,
      // A test's page is closed before V8's optimizing compilers have earned back their time.
      args: ['--js-flags=--max-opt=1'],
    },
  },
});
