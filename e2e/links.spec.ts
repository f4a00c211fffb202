import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { unzipSync } from 'fflate';
import { serveFolder } from '../src/cli/app-server';
import type { Files } from '../src/sampler/links/testing/server';
import { App, expect } from './support/app';
import { toneFile } from './support/files';
import { test } from './support/servers';
import { failWrites, installFailingWrites, limitStorage, readStore, untilStored } from './support/stored';

const hzOf = (key: number) => 10 * key;

/** A tone on each key from 60 up, of 0.2 MB a second. */
async function tones(count: number, seconds: number): Promise<Files> {
  const keys = Array.from({ length: count }, (_, index) => 60 + index);
  const files = keys.map(async (key) => [
    `wav/#${key}.wav`,
    (await toneFile({ hz: hzOf(key), seconds, root: null, looped: false })).buffer,
  ]);
  const regions = keys.map((key) => `<region> key=${key} sample=wav\\#${key}.wav`);
  return { 'Tones.sfz': regions.join('\n'), ...Object.fromEntries(await Promise.all(files)) };
}

const linkTo = (url: URL | string) => `./?open=${encodeURIComponent(String(url))}`;
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
const pieceCount = async (app: App) =>
  Object.keys(await readStore(app, 'shelves')).filter((key) => key.startsWith('pieces')).length;

async function openTyped({ page }: App, url: URL) {
  await page.getByRole('button', { name: 'Open an address' }).click();
  await page.getByRole('textbox', { name: 'Address' }).fill(url.href);
  await page.keyboard.press('Enter');
}

async function expectKey(app: App, key: number) {
  await app.midi([0x90, key, 100]);
  await app.expectPitch(hzOf(key));
  await app.midi([0xb0, 120, 0]);
}

test.describe('under the policy of `multum serve`, and the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a link asks first, tells its host nothing, keeps the work before it, and plays offline afterwards', async ({
    page,
    serve,
  }) => {
    const server = await serve(await tones(3, 4));
    const serveApp = serveFolder('dist/app');
    const site = await serve({}, { intercept: (_, response) => (serveApp(response.req, response), true) });
    const app = new App(page);
    await app.install();
    await app.goto(site.url('').href);
    await page.context().addCookies([{ name: 'secret', value: '1', url: server.url('').href }]);
    await app.setKnob('Attack', '321 ms');
    await untilStored(app);

    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await app.goto(site.url(linkTo(`http://trusted.example:x@${server.host}/Tones.sfz`)).href);
    await expect(page.getByRole('dialog').locator('strong')).toHaveText(server.host);
    await app.expectAccessible();
    expect(server.requests).toEqual([]);
    await answer(page, 'Open');
    await expect(app.soundName).toHaveText('Tones');
    await expectKey(app, 62);
    await expect(page.getByText('It now plays offline too')).toBeVisible();
    const told = server.requests.filter(
      ({ headers }) => headers.cookie ?? headers.referer ?? headers.authorization,
    );
    expect([told, server.sentBytes, await pieceCount(app)]).toEqual([[], server.totalBytes, 0]);
    expect(Object.values(await readStore(app, 'entries'))).toContainEqual(
      expect.objectContaining({ name: 'Tine Piano', state: 'edited' }),
    );

    const requestCount = server.requests.length;
    await app.reload();
    await expectKey(app, 60);
    await expect(page.getByRole('dialog')).toHaveCount(0);
    expect(server.requests).toHaveLength(requestCount);

    server.close();
    await openTyped(app, server.url('Tones.sfz'));
    await expect(
      page.getByText(`${server.host} cannot be reached). This is the copy in your library`),
    ).toBeVisible();
    await expectKey(app, 61);
  });
});

test('what has come of a library plays after a reload without its server, and the rest comes later', async ({
  app,
  page,
  serve,
}) => {
  const files = await tones(2, 8);
  let isDown = false;
  // Only the first half of each file can be had.
  const server = await serve(files, {
    intercept: ({ headers }, response) =>
      (isDown || parseInt(headers.range?.split('-')[1] ?? '') > 8e5) && response.writeHead(403).end(),
  });
  await openTyped(app, server.url('Tones.sfz'));
  await expect(
    page.getByText(`2 of the 2 files of “Tones” could not come from ${server.host}`),
  ).toBeVisible();
  await app.setKnob('Attack', '12 ms');
  await untilStored(app);
  isDown = true;
  await app.reload();
  await expect(app.slider('Attack')).toHaveAttribute('aria-valuetext', /12/);
  await expectKey(app, 61);

  const retry = page.getByRole('button', { name: 'Try again' });
  await expect(retry).toBeVisible();
  delete server.habits.intercept;
  await retry.click();
  await expect(page.getByText('It now plays offline too')).toBeVisible();
  expect([server.sentBytes, await pieceCount(app)]).toEqual([server.totalBytes, 0]);
});

test('without room it plays from its server and is saved to a file, and deleting it frees its pieces', async ({
  page,
  baseURL,
  serve,
}) => {
  const server = await serve(await tones(4, 12));
  await limitStorage(page, baseURL!, 8e6);
  const app = new App(page);
  await app.install();
  await app.goto(linkTo(server.url('Tones.sfz')));
  await answer(page, 'Open');
  await expect(page.getByText(`“Tones” is not kept whole. It plays from ${server.host}`)).toBeVisible();
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save to a file' }).click();
  const saved = unzipSync(await readFile(await (await saving).path()));
  expect(Buffer.from(saved['audio/4 #63.wav']).equals(server.files['wav/#63.wav'] as Buffer)).toBe(true);

  await app.chooseSound('Saw');
  await untilStored(app);
  expect(await pieceCount(app)).toBeGreaterThan(0);
  await page.getByRole('button', { name: 'Library' }).click();
  await page.getByRole('button', { name: 'Delete Tones' }).click();
  await page.getByRole('button', { name: 'Delete for good' }).click();
  await expect.poll(() => readStore(app, 'shelves')).toEqual({});
});

test('a pasted link does not replace edits that could not be stored, and CORS is named', async ({
  page,
  serve,
}) => {
  const server = await serve(await tones(1, 1), { allowsOtherOrigins: false });
  await page.addInitScript(installFailingWrites);
  const app = new App(page);
  await app.goto();
  const name = await app.soundName.innerText();
  await untilStored(app);
  await failWrites(app, 'everything');
  await app.setKnob('Attack', '321 ms');
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, server.url('Tones.sfz').href);
  await answer(page, 'Open');
  await page.getByRole('button', { name: 'Save them first' }).click();
  await expect(page.getByRole('dialog')).toContainText(server.host);
  expect(server.requests).toEqual([]);
  await answer(page, 'Open');
  await expect(page.getByText(`CORS: ${server.host} does not let other sites read it`)).toBeVisible();
  await expect(app.soundName).toHaveText(name);
});
