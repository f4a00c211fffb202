import { rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { findChromium } from '../scripts/chromium';
import { decodeAudio } from '../src/formats/testing/decode';
import { writeWav } from '../src/formats/audio/wav-writer';
import { expect, test } from './support/app';
import { cents, type Sound } from './support/measure';

const RATE = 48000;
const SUNG_HZ = 225;
const input = join(tmpdir(), `multum-microphone-${process.pid}.wav`);

/** From the median cycle, since a busy machine can starve the fake device and leave gaps in its tone. */
function usualPitchHz({ left, sampleRate }: Sound) {
  const rises = [...left.keys()]
    .filter((i) => left[i - 1] < 0 && left[i] >= 0 && left[i] - left[i - 1] > 0.001)
    .map((i) => i - left[i] / (left[i] - left[i - 1]));
  const cycles = rises.slice(1).map((frame, i) => frame - rises[i]);
  return sampleRate / cycles.sort((a, b) => a - b)[cycles.length >> 1];
}

const watchStream = (page: Page) =>
  page.evaluate(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wish) => (window.stream = await ask(wish));
  });

/** The fake device plays its file once, from when it is opened, so Start is pressed from within the page. */
async function startRecording(page: Page) {
  await page.getByRole('button', { name: 'Record a sample' }).click();
  await page.waitForFunction(() => {
    const start = document.querySelector<HTMLElement>('.recorder[data-status=ready] .primary');
    start?.click();
    return start;
  });
}

test.use({
  launchOptions: {
    executablePath: findChromium(),
    args: [
      '--autoplay-policy=no-user-gesture-required',
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-audio-capture=${input}%noloop`,
    ],
  },
});

test.beforeAll(async () => {
  const sung = Float32Array.from({ length: 3 * RATE }, (_, i) =>
    i < RATE || i >= 2 * RATE ? 0 : 0.1 * Math.sin((2 * Math.PI * SUNG_HZ * i) / RATE),
  );
  const wav = writeWav({ sampleRate: RATE, channels: [sung] }, { format: 's16' });
  writeFileSync(input, Buffer.from(await wav.arrayBuffer()));
});
test.afterAll(() => rmSync(input));

test('a sung note becomes an instrument: unprocessed, trimmed and in tune', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['microphone']);
  await watchStream(page);
  await startRecording(page);
  await expect(page.getByRole('timer')).toHaveText(/0:0(2\.[6-9]|[3-9])/);
  expect(await page.evaluate(() => window.stream.getTracks()[0].getSettings())).toMatchObject({
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
  });
  await page.getByRole('button', { name: 'Stop and use it' }).click();
  await expect(page.getByText('Its root is A3')).toBeVisible();
  await expect.poll(() => page.evaluate(() => window.stream.active)).toBe(false);

  const played = await app.record(async () => {
    await app.midi([0x90, 69, 100]);
    await app.listen();
  });
  expect(Math.abs(cents(usualPitchHz(played), 440))).toBeLessThan(5);

  await app.showTab('Sample');
  await page.getByRole('button', { name: 'Export WAV…' }).click();
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const blob = new Blob([await readFile(await (await saving).path())]);
  const { sampleRate, channels, root } = await decodeAudio({ path: 'saved.wav', blob });
  expect(channels).toHaveLength(1);
  expect(channels[0].length / sampleRate).toBeCloseTo(1, 0);
  expect(root).toBeCloseTo(69 + cents(SUNG_HZ, 440) / 100, 1);
});

test('the microphone is freed as soon as the recorder no longer shows it', async ({ app, page, context }) => {
  await context.grantPermissions(['microphone']);
  await watchStream(page);
  await page.getByRole('button', { name: 'Record a sample' }).click();
  await app.showTab('Zones');
  const isOpen = () => page.evaluate(() => window.stream?.active);
  for (const leave of [
    page.getByRole('radio', { name: 'Resample' }),
    page.getByRole('button', { name: 'Close', exact: true }),
  ]) {
    await page.getByRole('radio', { name: 'Microphone' }).check();
    await expect.poll(isOpen).toBe(true);
    await leave.click();
    await expect.poll(isOpen).toBe(false);
  }
});

test('a denied permission is explained, and the instrument stays', async ({ app, page, context }) => {
  await context.grantPermissions([]);
  const name = await app.soundName.innerText();
  await page.getByRole('button', { name: 'Record a sample' }).click();
  await expect(page.getByRole('region', { name: 'Recorder' }).getByRole('alert')).toContainText(
    'The microphone is blocked',
  );
  await expect(app.soundName).toHaveText(name);
});

for (const way of ['its track', 'a context']) {
  test(`a recording through ${way} goes on when the output is lost`, async ({ app, page, context }) => {
    await context.grantPermissions(['microphone']);
    if (way === 'a context') await page.evaluate(() => delete window.MediaStreamTrackProcessor);
    await startRecording(page);
    await expect(page.getByRole('timer')).toHaveText(/0:00\.[1-9]/);
    await app.loseOutput();
    await expect(page.getByRole('timer')).toHaveText(/0:0[2-9]/);
    await page.getByRole('button', { name: 'Stop and use it' }).click();
    await expect(page.getByText('Its root is A3')).toBeVisible();
  });
}
