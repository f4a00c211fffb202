// Photographs the built app for the README, while it plays a chord.
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from './chromium';

const OUTPUT = 'docs/images/multum.png';
const CHORD = ['KeyA', 'KeyE', 'KeyG', 'KeyU', 'KeyL'];
const ROLL_MS = 130;

const server = await preview({
  preview: { host: '127.0.0.1', port: Number(process.env.MULTUM_TEST_PORT ?? 0) },
});
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 1.5,
    colorScheme: 'dark',
  });
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  await page.getByRole('img', { name: /^Waveform/ }).waitFor();
  for (const key of CHORD) {
    await page.keyboard.down(key);
    await page.waitForTimeout(ROLL_MS);
  }
  await page.getByText(`${CHORD.length} voices`).waitFor();
  await page.screenshot({ path: OUTPUT });
  console.error(`Wrote ${OUTPUT}`);
} finally {
  await browser.close();
  await server.close();
}
