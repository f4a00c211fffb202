import { chromium, type Browser, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { cpus, tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { preview } from 'vite';
import { findChromium } from '../../scripts/chromium';

/** With a profiling flag such as `--js-flags=--perf-prof`, V8 writes logs into the folder that Chromium starts in. */
async function launch(): Promise<Browser> {
  const [executablePath, checkout] = [resolve(findChromium()), process.cwd()];
  const flags = process.env.MULTUM_CHROMIUM_FLAGS?.split(';') ?? [];
  process.chdir(tmpdir());
  try {
    return await chromium.launch({
      executablePath,
      args: ['--autoplay-policy=no-user-gesture-required', ...flags],
    });
  } finally {
    process.chdir(checkout);
  }
}

/** Serves a folder on loopback, and opens Chromium for the length of `work`. */
export async function withBrowser<Result>(
  folder: string,
  work: (browser: Browser, url: string) => Promise<Result>,
): Promise<Result> {
  const server = await preview({
    configFile: false,
    logLevel: 'warn',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await launch();
  try {
    console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
    return await work(browser, server.resolvedUrls?.local[0] ?? '');
  } finally {
    await browser.close();
    await server.close();
  }
}

/** A locator would search the page again and again, on the thread that is being timed. */
export const until = (page: Page, condition: string): Promise<unknown> =>
  page.waitForFunction(`Boolean(${condition})`, null, { polling: 100 });

/** The memory of the processes that run pages, their workers and their audio threads. */
export async function residentMegabytes(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
  return kibibytes.split(/\s+/).reduce((sum, field) => sum + Number(field) * 1024e-6, 0);
}
