import { defineConfig } from '@playwright/test';
import { findLightestChromium } from './scripts/chromium';

/** The built app is served here, and the test of the dev server takes the next port. */
const port = Number(process.env.MULTUM_TEST_PORT ?? 5210);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: 'e2e',
  // The tests mostly wait for real-time audio, but with more than one to a core it drops out.
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 800 },
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findLightestChromium(),
      args: ['--autoplay-policy=no-user-gesture-required'],
    },
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`, url: baseURL },
});
