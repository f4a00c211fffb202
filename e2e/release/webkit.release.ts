// The engine of Safari. docs/hosting.md says what this does not show.
import { expect } from '@playwright/test';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { join, parse } from 'node:path';
import { serveFolder } from '../../src/cli/app-server';
import { decode } from '../support/app';
import { toneFile } from '../support/files';
import { cents, pitchHz, spurDb } from '../support/measure';
import { installSpeakers } from '../support/speakers';
import type { Desktop } from './desktop';
import { writeEachFormat } from './each-format';
import { expectSameAsCommand, serveLibraryPage } from './library-page';
import { CHECKOUT, listen } from './outside';
import { inWebKit as test, miniBrowser, type WebKit } from './webkit';

const SOUND_NAME = '[aria-label^="Sound:"]';

/** The app beside a file of each format, with scripts that run before its own. What they post is kept in `posts`. */
async function hostApp({ folder, afterwards }: Desktop, ...scripts: (() => unknown)[]) {
  const site = join(folder, 'site');
  cpSync(join(CHECKOUT, 'dist/app'), site, { recursive: true });
  const formats = await writeEachFormat(site);
  writeFileSync(join(site, 'test.js'), scripts.map((script) => `(${script})();`).join('\n'));
  const page = readFileSync(join(site, 'index.html'), 'utf8');
  writeFileSync(join(site, 'index.html'), page.replace('<head>', '<head><script src="test.js"></script>'));
  const posts: string[] = [];
  const server = await listen(async (request, response) => {
    if (request.method !== 'POST') return serveFolder(site)(request, response);
    posts.push(await text(request));
    response.end();
  });
  afterwards(server.close);
  return { url: server.url, site, formats, posts };
}

/** Strikes middle C. */
async function strike(webKit: WebKit, frames = 4096) {
  const heard = await webKit.evaluate(async (count: number) => {
    const press = (type: string) =>
      document.body.dispatchEvent(new KeyboardEvent(type, { code: 'KeyA', bubbles: true }));
    press('keydown');
    const sound = await window.speakers.listen(count + 1024);
    press('keyup');
    return sound;
  }, frames);
  const sound = decode(heard);
  return { ...sound, left: sound.left.subarray(-frames) };
}

const expectPitch = (webKit: WebKit, hz: number) =>
  expect.poll(async () => Math.abs(cents(pitchHz(await strike(webKit)), hz)), `${hz} Hz`).toBeLessThan(3);

test('in WebKit the app starts, opens each format, plays cleanly, and keeps its work in a private window', async ({
  desktop,
  webKit,
}) => {
  const { url, site, formats } = await hostApp(desktop, installSpeakers);
  await webKit.goto(url);
  await expect.poll(() => webKit.text(SOUND_NAME)).toBe('Tine Piano');
  await webKit.click('#tab-play');
  for (const { name, hz } of formats) {
    await webKit.type('input[type=file]', join(site, name));
    await expect.poll(() => webKit.text(SOUND_NAME)).toContain(parse(name).name);
    await expectPitch(webKit, hz);
  }

  await webKit.type('[aria-label=Transpose]', '7');
  await webKit.type('[aria-label="Transpose value"]', '\uE007');
  await expect.poll(() => webKit.text('[data-autosave=stored]')).toContain('Library');
  await webKit.reload();
  await expect.poll(() => webKit.text(SOUND_NAME)).toBe('zipped');
  await webKit.click('#tab-play');
  const hz = 1100 * 2 ** (7 / 12);
  await expectPitch(webKit, hz);
  await expect.poll(async () => spurDb(await strike(webKit, 16384), hz)).toBeLessThan(-120);
  expect(await webKit.text('.notices')).toBe('');

  for (const tab of ['voice', 'sample', 'zones', 'lab', 'takes']) {
    await webKit.click(`#tab-${tab}`);
    await expect.poll(() => webKit.text('#tab-panel')).toMatch(/\w/);
    expect(await webKit.text('.panel-failure')).toBe('');
  }
});

/** Runs in the page: on the first visit it opens a file, and on a later one it plays what came back. */
async function driveItself() {
  const until = async (selector: string, words: string) => {
    while (!document.querySelector(selector)?.textContent!.includes(words))
      await new Promise((resolve) => setTimeout(resolve, 50));
  };
  const tell = (body: unknown) => fetch('./', { method: 'POST', body: JSON.stringify(body) });
  if (location.search === '?again') {
    await until('[aria-label^="Sound:"]', 'large');
    document.body.dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyA', bubbles: true }));
    await window.speakers.listen(16384);
    return tell(await window.speakers.listen(16384));
  }
  await until('[aria-label^="Sound:"]', 'Tine Piano');
  const files = new DataTransfer();
  files.items.add(new File([await (await fetch('large.wav')).blob()], 'large.wav'));
  const input = Object.assign(document.querySelector('input[type=file]')!, { files: files.files });
  input.dispatchEvent(new Event('change', { bubbles: true }));
  await until('[aria-label^="Sound:"]', 'large');
  await until('[data-autosave=stored]', 'Library');
  indexedDB.open('multum').onsuccess = ({ target }) => {
    target.result.transaction('files').objectStore('files').getAll().onsuccess = ({ target }) =>
      tell(target.result.some((value) => value instanceof Blob && value.size > 32e6));
  };
}

// WebDriver has only private windows, which store in memory.
test('with a profile on disk, WebKit plays a large sample from storage after a restart', async ({
  desktop,
  webKitEnv,
}) => {
  const { url, site, posts } = await hostApp(desktop, installSpeakers, driveItself);
  writeFileSync(join(site, 'large.wav'), (await toneFile({ hz: 1100, seconds: 180 })).buffer);
  for (const [visit, address] of [url, `${url}?again`].entries()) {
    const browser = desktop.start(miniBrowser(), ['--autoplay-policy=allow', address], { env: webKitEnv });
    await expect.poll(() => posts.length, { timeout: 40_000 }).toBe(visit + 1);
    await desktop.stop(browser);
  }
  const [isInBlob, heard] = posts.map((post) => JSON.parse(post));
  expect(isInBlob).toBe(true);
  expect(cents(pitchHz(decode(heard)), 1100)).toBeCloseTo(0, 0);
});

test('in WebKit the packaged library opens each format, and renders the same with little memory', async ({
  desktop: { folder, afterwards },
  webKit,
}) => {
  const formats = await writeEachFormat(folder);
  writeFileSync(join(folder, 'long.wav'), (await toneFile({ hz: 441, seconds: 60, looped: false })).buffer);
  const server = await serveLibraryPage(folder);
  afterwards(server.close);

  await webKit.goto(server.url);
  // The driver may return before a module script has run.
  await expect.poll(() => webKit.evaluate(() => typeof window.play)).toBe('function');
  for (const { name, hz } of formats) {
    const { samples } = await webKit.evaluate((url: string) => window.play(url, 'mip-hq'), name);
    const sound = { left: Float32Array.from(samples), sampleRate: 48000 };
    expect(cents(pitchHz(sound), hz), name).toBeCloseTo(900, 0);
    if (name === 'wave.wav') expect(spurDb(sound, pitchHz(sound))).toBeLessThan(-120);
  }
  const render = (megabytes: number) =>
    webKit.evaluate((size: number) => window.playLong('long.wav', size), megabytes);
  const whole = await render(256);
  expect(Math.max(...whole.last.map(Math.abs))).toBeGreaterThan(0.01);
  expect(await render(16)).toEqual(whole);
  await expectSameAsCommand(folder, (song) => webKit.evaluate((it) => window.playSong(it), song));
});
