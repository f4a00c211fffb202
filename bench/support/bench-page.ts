import type { Browser, Page } from '@playwright/test';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import type { BenchPage } from '../page/main';
import { withBrowser } from './browser';

const SCRIPTS = {
  'fluidsynth.js': 'node_modules/js-synthesizer/externals/libfluidsynth-2.4.6.js',
  'synthesizer.js': 'node_modules/js-synthesizer/dist/js-synthesizer.js',
};

/** Calls one of the functions of `page/main.ts` in the browser. */
export type Call = <Name extends keyof BenchPage>(
  name: Name,
  ...parameters: Parameters<BenchPage[Name]>
) => ReturnType<BenchPage[Name]>;

export interface Bench {
  browser: Browser;
  page: Page;
  call: Call;
}

/** Opens a page that has the built library and its peers. */
export async function withBenchPage(work: (bench: Bench) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'multum-bench-'));
  try {
    await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      build: {
        outDir: folder,
        emptyOutDir: true,
        lib: { entry: 'bench/page/main.ts', formats: ['es'], fileName: 'main' },
      },
    });
    cpSync('dist/lib', join(folder, 'lib'), { recursive: true });
    for (const [name, source] of Object.entries(SCRIPTS)) cpSync(source, join(folder, name));
    const tags = Object.keys(SCRIPTS).map((name) => `<script src="${name}"></script>`);
    const html = `<!doctype html>${tags.join('')}<script type="module" src="main.js"></script><input type="file" webkitdirectory>`;
    writeFileSync(join(folder, 'index.html'), html);
    await withBrowser(folder, async (browser, url) => {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(error));
      await page.goto(url);
      const call = (name: string, ...parameters: unknown[]): Promise<unknown> =>
        page.evaluate(`benchPage.${name}(...${JSON.stringify(parameters)})`);
      await work({ browser, page, call: call as Call });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
