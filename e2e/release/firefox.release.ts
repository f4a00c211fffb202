// Playwright cannot drive Debian's Firefox, so here it only runs the test, and Puppeteer drives.
import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'puppeteer-core';
import { serveFolder } from '../../src/cli/app-server';
import { decode } from '../support/app';
import { toneFile } from '../support/files';
import { cents, peakDb, pitchHz, spurDb } from '../support/measure';
import { installSpeakers } from '../support/speakers';
import { onDesktop as test, program } from './desktop';
import { expectSameAsCommand, serveLibraryPage } from './library-page';
import { CHECKOUT, listen } from './outside';

/** Asking for the latency freezes Firefox only now and then. This makes it an error every time. */
function forbidLatencyQueries() {
  const refuse = () => {
    throw new Error('The page asked for the output latency');
  };
  Object.defineProperty(AudioContext.prototype, 'outputLatency', { get: refuse });
  AudioContext.prototype.getOutputTimestamp = refuse;
}

test('in Firefox the app loads a file, plays, bends, flips A/B and explains a refusal of MIDI, and the library renders', async ({
  desktop,
}) => {
  const { folder, env, afterwards } = desktop;
  const server = await listen(serveFolder(join(CHECKOUT, 'dist/app')));
  afterwards(server.close);
  const browser = await launch({
    browser: 'firefox',
    executablePath: program('firefox-esr', 'firefox'),
    env: { ...process.env, PULSE_SERVER: env.PULSE_SERVER },
    defaultViewport: { width: 1280, height: 800 },
    // Otherwise a machine with a MIDI device would wait for an answer.
    extraPrefsFirefox: { 'midi.prompt.testing': true, 'media.navigator.permission.disabled': false },
  });
  afterwards(() => browser.close());

  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  await page.evaluateOnNewDocument(installSpeakers);
  await page.evaluateOnNewDocument(forbidLatencyQueries);
  await page.goto(server.url);
  const hear = async () => decode(await page.evaluate(() => window.speakers.listen(16384)));
  const expectCents = (expected: number) =>
    expect.poll(async () => Math.abs(cents(pitchHz(await hear()), 3000) - expected)).toBeLessThan(1);
  const expectSpurs = () =>
    expect.poll(async () => {
      const sound = await hear();
      return spurDb(sound, pitchHz(sound));
    });

  writeFileSync(join(folder, 'bright.wav'), (await toneFile({ hz: 3000 })).buffer);
  await (await page.waitForSelector('input[type=file]'))!.uploadFile(join(folder, 'bright.wav'));
  await expect
    .poll(() => page.$eval('[aria-label^="Sound:"]', (name) => name.textContent))
    .toContain('bright');

  await page.click('#tab-play');
  await page.keyboard.down('g');
  await expectCents(700);
  await expectSpurs().toBeLessThan(-110);

  const wheel = (await (await page.$('[aria-label="Pitch wheel"]'))!.boundingBox())!;
  await page.mouse.move(wheel.x + wheel.width / 2, wheel.y + wheel.height / 2);
  await page.mouse.down();
  await page.mouse.move(wheel.x + wheel.width / 2, wheel.y - wheel.height, { steps: 4 });
  await expectCents(900);
  await page.mouse.up();
  await expectCents(700);

  await page.keyboard.press('b');
  await expectSpurs().toBeGreaterThan(-60);
  await expectCents(700);
  await page.keyboard.press('b');
  await expectSpurs().toBeLessThan(-110);

  await page.keyboard.up('g');
  await expect.poll(async () => peakDb(await hear())).toBeLessThan(-100);
  await page.click('button::-p-text(Connect MIDI)');
  await expect.poll(() => page.$eval('[role=log]', (log) => log.textContent)).toContain('Plug the device in');

  const library = await serveLibraryPage(folder);
  afterwards(library.close);
  await page.goto(library.url);
  await expectSameAsCommand(folder, (song) => page.evaluate((it) => window.playSong(it), song));
  expect(errors).toEqual([]);
});
