// How soon a file can be played, what it then holds in memory, and what the first visit costs.
import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Bench } from './support/bench-page';
import { residentMegabytes, withBrowser } from './support/browser';
import { median, rounded } from './support/statistics';

const ROUNDS = 5;
const LARGE_SECONDS = 520;
const LARGE_MEGABYTES = LARGE_SECONDS * 48000 * 2 * 4e-6;
/** The worker drops its decoded audio after 3 s, and the browser collects it some time later. */
const SETTLE_MS = 20_000;
/** A new profile's first tab is still starting its processes, which a visitor's browser has long done. */
const NEW_TAB_MS = 1500;

/** The first load runs cold code into fresh memory. The third is the first to reuse what an instrument freed. */
async function timeLoads({ call }: Bench, name: string): Promise<void> {
  const [firstMs, thirdMs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await call('restart');
    firstMs.push(await call('load'));
    await call('load');
    thirdMs.push(await call('load'));
  }
  const [first, third] = [firstMs, thirdMs].map((times) => Math.round(median(times)));
  console.log(
    `${name} is playable after ${first} ms as a sampler's first load, and ${third} ms as its third`,
  );
}

/** `LIBRARY` may name the folder of an SFZ library to time as well. */
export async function benchLoading(bench: Bench): Promise<void> {
  const { page, call } = bench;
  await call('makeFile', 60);
  await timeLoads(bench, 'A one-minute stereo 24-bit WAV');
  const folder = process.env.LIBRARY;
  if (!folder || !existsSync(folder))
    return console.log('Set LIBRARY to the folder of an SFZ library to time it too');
  await page.locator('input').setInputFiles(folder);
  await call('takeChosenFiles');
  await timeLoads(bench, folder);
}

export async function benchMemory({ browser, page, call }: Bench): Promise<void> {
  await page.reload();
  await call('makeFile', LARGE_SECONDS);
  await call('restart');
  await page.requestGC();
  await page.waitForTimeout(SETTLE_MS);
  const before = await residentMegabytes(browser);
  const rows: Record<string, object> = {};
  for (const loads of [1, 2, 6]) {
    for (let done = Number(Object.keys(rows).at(-1) ?? 0); done < loads; done++) await call('load');
    await page.waitForTimeout(SETTLE_MS);
    const added = (await residentMegabytes(browser)) - before;
    rows[loads] = { 'added, MB': Math.round(added), 'times the samples': rounded(added / LARGE_MEGABYTES) };
  }
  console.log(`Resident memory after so many loads of ${Math.round(LARGE_MEGABYTES)} MB of samples`);
  console.table(rows);
}

const FIRST_SOUND = `new Promise((resolve) => (function poll() {
  const name = document.querySelector('button[aria-label^="Sound:"]')?.textContent;
  if (name?.trim()) resolve(performance.now());
  else setTimeout(poll, 4);
})())`;

export function benchFirstVisit(): Promise<void> {
  return withBrowser('dist/app', async (browser, url) => {
    const [times, sizes]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const context = await browser.newContext({ serviceWorkers: 'block' });
      const addresses = new Set<string>();
      context.on('request', (request) => addresses.add(request.url()));
      const page = await context.newPage();
      await page.waitForTimeout(NEW_TAB_MS);
      await page.goto(url, { waitUntil: 'commit' });
      times.push(await page.evaluate<number>(FIRST_SOUND));
      await page.waitForLoadState('networkidle');
      // The browser does not report what a worklet fetches.
      const bodies = await Promise.all([...addresses].map(async (address) => (await fetch(address)).text()));
      const processor = /processor-[\w-]+\.js/.exec(bodies.join());
      if (!processor) throw new Error('The page names no processor');
      addresses.add(new URL(`assets/${processor[0]}`, url).href);
      const files = await Promise.all(
        [...addresses].map(async (address) => (await fetch(address)).arrayBuffer()),
      );
      sizes.push(files.reduce((sum, file) => sum + gzipSync(file).length, 0));
      await context.close();
    }
    const kilobytes = Math.round(Math.max(...sizes) / 1000);
    console.log(
      `A first visit fetches ${kilobytes} kB gzipped, and is playable after ${Math.round(median(times))} ms`,
    );
  });
}
