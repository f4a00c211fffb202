// Opens a library in the built app, and one with ten times its samples, and plays both.
import type { Browser } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installFakeMidi } from '../e2e/support/fake-midi';
import { keysFrom, writeToneLibrary } from '../e2e/support/tone-library';
import { residentMegabytes, until, withBrowser } from './support/browser';
import { median } from './support/statistics';

const KEYS = keysFrom(21, 88);
const LAYER_COUNTS = [2, 20];
const SAMPLE_SECONDS = 4;
const ROUNDS = 3;
const NOTES = 160;
const NOTES_PER_SECOND = 8;

/** From the moment that the page is handed the files. Middle C is ready once the library has taken over. */
const TIME_OPENING = `document.addEventListener('change', async () => {
  const startMs = performance.now();
  const msUntil = async (isSo) => {
    while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 10));
    return performance.now() - startMs;
  };
  const firstMs = await msUntil(() =>
    document.querySelector('[aria-label="Sound: Tones"]') && !document.querySelector('[data-note="60"][data-waiting]'));
  window.times = [firstMs, await msUntil(() => !document.querySelector('.notices progress'))];
}, { capture: true })`;

/** Each note is on another key and in another layer than the last, and rings to its end. */
const PLAY = `(async () => {
  for (let i = 0; i < ${NOTES}; i++) {
    fakeMidi.send('Test Keyboard', [0x90, 21 + ((i * 37) % 88), 1 + ((i * 53) % 127)]);
    await new Promise((resolve) => setTimeout(resolve, ${1000 / NOTES_PER_SECOND}));
  }
})()`;

async function measure(browser: Browser, url: string, folder: string): Promise<Record<string, number>> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  await page.addInitScript('globalThis.__name = (value) => value');
  await page.addInitScript(installFakeMidi);
  await page.goto(url);
  await page.getByRole('button', { name: 'Connect MIDI' }).click();
  await until(
    page,
    `document.querySelector('[data-autosave=stored]') && document.querySelector('.key:not(.unmapped)')`,
  );
  const before = await residentMegabytes(browser);
  await page.evaluate(TIME_OPENING);
  await page.locator('input[webkitdirectory]').first().setInputFiles(folder);
  await until(page, 'window.times');
  const [firstMs, allMs] = await page.evaluate<number[]>('times');
  await page.evaluate(PLAY);
  const status = (await page.getByTitle('Audio output').textContent()) ?? '';
  const [, late, pages] = /Late (\d+)Memory (\d+)/.exec(status) ?? [];
  const added = (await residentMegabytes(browser)) - before;
  await page.close();
  return {
    'first note, ms': firstMs,
    'all keys, ms': allMs,
    'pages, MB': Number(pages),
    'added, MB': added,
    'late pages': Number(late),
  };
}

export function benchPaging(): Promise<void> {
  return withBrowser('dist/app', async (browser, url) => {
    const rows: Record<string, object> = {};
    for (const layerCount of LAYER_COUNTS) {
      const top = mkdtempSync(join(tmpdir(), 'multum-bench-'));
      try {
        const library = { keys: KEYS, layerCount, seconds: SAMPLE_SECONDS, amplitude: 0.01 };
        const folder = await writeToneLibrary(top, 'Tones', library);
        const rounds: Record<string, number>[] = [];
        while (rounds.length < ROUNDS) rounds.push(await measure(browser, url, folder));
        rows[`${KEYS.length * layerCount} samples`] = Object.fromEntries(
          Object.keys(rounds[0]).map((name) => [
            name,
            Math.round(median(rounds.map((round) => round[name]))),
          ]),
        );
      } finally {
        rmSync(top, { recursive: true });
      }
    }
    console.table(rows);
  });
}
