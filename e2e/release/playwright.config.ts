// Tests of what is released: the package as npm installs it, and the app in other browsers.
import { defineConfig } from '@playwright/test';
import { findChromium } from '../../scripts/chromium';

export default defineConfig({
  testMatch: '*.release.ts',
  outputDir: '../../test-results/release',
  // The install from git takes one of them for most of the run.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    launchOptions: { executablePath: findChromium(), args: ['--autoplay-policy=no-user-gesture-required'] },
  },
  projects: [
    { name: 'package', testIgnore: ['firefox.*', 'webkit.*'] },
    { name: 'firefox', testMatch: 'firefox.release.ts' },
    { name: 'webkit', testMatch: 'webkit.release.ts' },
  ],
});
