// How soon a file can be played, and what the first visit costs.
import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Bench } from './support/bench-page';
import { withBrowser } from './support/browser';
import { median } from './support/statistics';

const ROUNDS = 5;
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
