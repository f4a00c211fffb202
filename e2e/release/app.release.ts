// The built app on a plain static host: under a sub-path, with a strict policy, offline, and updated.
import { expect, test as base } from '@playwright/test';
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveFolder } from '../../src/cli/app-server';
import { App } from '../support/app';
import { toneFile } from '../support/files';
import { pitchHz } from '../support/measure';
import { CHECKOUT, emptyFolder, listen } from './outside';
import { TONES } from './tones';

const SUB_PATH = 'music/multum/';

const test = base.extend({
  site: async ({ context, page }, use) => {
    const folder = emptyFolder();
    cpSync(join(CHECKOUT, 'dist/app'), folder, { recursive: true });
    const serve = serveFolder(folder);
    const server = await listen((request, response) => {
      if (!request.url!.startsWith(`/${SUB_PATH}`)) return void response.writeHead(404).end();
      request.url = request.url!.slice(SUB_PATH.length);
      serve(request, response);
    });
    const url = server.url + SUB_PATH;
    const faults: string[] = [];
    context.on(
      'request',
      (request) =>
        request
          .url()
          .replace(/^blob:.*/, url)
          .startsWith(url) || faults.push(request.url()),
    );
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().message));

    const app = new App(page);
    await app.install();
    await app.goto(url);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await use({ app, url, folder, close: server.close });
    server.close();
    rmSync(folder, { recursive: true });
    expect(faults).toEqual([]);
  },
});

const expectPitch = (app: App, hz: number) =>
  expect.poll(async () => pitchHz(await app.listen(8192))).toBeCloseTo(hz, 0);

test('it can be installed, and with its server gone it opens every tab and every decoder', async ({
  site: { app, url, close },
  page,
}) => {
  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  // Every context that Playwright makes is a private one.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  const { errors, data } = await devtools.send('Page.getAppManifest');
  expect([errors, JSON.parse(data).display]).toEqual([[], 'standalone']);

  close();
  await app.goto(`${url}?from=home-screen`);
  for (const name of await page.getByRole('tablist', { name: 'Panels' }).getByRole('tab').allInnerTexts()) {
    await app.showTab(name);
    await expect(page.locator('.panel-failure')).toHaveCount(0);
  }
  for (const { file, hz } of TONES) {
    await app.open(file);
    await expect(async () => {
      await app.midi([0x80, 60, 0], [0x90, 60, 100]);
      expect(pitchHz(await app.listen(8192))).toBeCloseTo(hz, 0);
    }).toPass({ timeout: 20_000 });
  }
});

test('an update waits while a note plays, and for other tabs, until the player asks for it', async ({
  site: { app, url, folder },
  page,
}) => {
  await app.open(toneFile({ hz: 1000 }));
  await app.midi([0x90, 60, 100]);
  const other = new App(await page.context().newPage());
  await other.goto(url);

  appendFileSync(join(folder, 'index.html'), '<meta name="release" content="next">');
  const worker = readFileSync(join(folder, 'sw.js'), 'utf8');
  writeFileSync(join(folder, 'sw.js'), worker.replace(/(index\.html.,revision:.)/, '$1next'));
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await page.getByRole('button', { name: 'Update now' }).click();
  await expect(page.getByText('open in another tab')).toBeVisible();
  await expectPitch(app, 1000);
  await expect(page.locator('meta[name=release]')).toHaveCount(0);

  await other.page.close();
  await expect
    .poll(() =>
      page.evaluate(
        async () => (await navigator.locks.query()).held.filter(({ name }) => name === 'multum-tab').length,
      ),
    )
    .toBe(1);
  await page.getByRole('button', { name: 'Update now' }).click();
  await expect(page.locator('meta[name=release]')).toHaveCount(1);
  await expect(app.soundName).toContainText('tone');
});
