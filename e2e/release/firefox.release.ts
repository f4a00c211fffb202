// Playwright cannot drive Debian's Firefox, so here it only runs the test, and Puppeteer drives.
import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import { serveFolder } from '../../src/cli/app-server';
import { decode } from '../support/app';
import { toneFile } from '../support/files';
import { cents, peakDb, pitchHz, spurDb } from '../support/measure';
import { installSpeakers } from '../support/speakers';
import { CHECKOUT, emptyFolder, listen } from './outside';

function program(name: string, ...otherNames: string[]) {
  const places = [name, ...otherNames].flatMap((file) =>
    process.env.PATH!.split(delimiter).map((folder) => join(folder, file)),
  );
  const path = places.find((place) => existsSync(place));
  if (!path) throw new Error(`This test needs ${name}: apt-get install ${name}`);
  return path;
}

/** Firefox runs no real-time context without a sound device. This one is private, and discards its input. */
async function startNullSink(folder: string) {
  const socket = join(folder, 'pulse-socket');
  const modules = [
    'module-null-sink rate=48000',
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const server = spawn(
    program('pulseaudio'),
    ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.map((line) => `--load=${line}`)],
    {
      env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
      stdio: 'ignore',
    },
  );
  await expect.poll(() => existsSync(socket)).toBe(true);
  return { address: `unix:${socket}`, stop: () => server.kill() && once(server, 'exit') };
}

/** Asking for the latency freezes Firefox only now and then. This makes it an error every time. */
function forbidLatencyQueries() {
  const refuse = () => {
    throw new Error('The page asked for the output latency');
  };
  Object.defineProperty(AudioContext.prototype, 'outputLatency', { get: refuse });
  AudioContext.prototype.getOutputTimestamp = refuse;
}

const cleanUps: (() => unknown)[] = [];
test.afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

test('in Firefox the app loads a file, plays, bends and flips A/B', async () => {
  const folder = emptyFolder();
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  const sink = await startNullSink(folder);
  cleanUps.push(sink.stop);
  const server = await listen(serveFolder(join(CHECKOUT, 'dist/app')));
  cleanUps.push(server.close);
  const browser = await launch({
    browser: 'firefox',
    executablePath: program('firefox-esr', 'firefox'),
    env: { ...process.env, PULSE_SERVER: sink.address },
    defaultViewport: { width: 1280, height: 800 },
  });
  cleanUps.push(() => browser.close());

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
  expect(errors).toEqual([]);
});
