import { readFile } from 'node:fs/promises';
import { decibels } from '../src/dsp/decibels';
import { decodeAudio } from '../src/formats/testing/decode';
import { expect, test, type App } from './support/app';
import { button, pointIn, signalFile, strike, tonesIn } from './support/editing';
import { textFile, toneFile } from './support/files';
import { dropFiles, pad } from './support/hands';
import { levelDb, peakDb } from './support/measure';

const TONES = [500, 800, 1300, 1600];
const EAGERLY = { intervals: [0] };
const tone = (name: string, hz: number) => toneFile({ name, hz, amplitude: 0.25, seconds: 8, looped: false });
const heard = (app: App) => expect.poll(async () => tonesIn(await app.listen(2048), TONES), EAGERLY);

async function startKit(app: App) {
  await button(app, 'Show pads').click();
  await button(app, 'New kit').click();
  await expect(app.soundName).toHaveText(/New kit/);
}

test('a kit is built by dropping files, and each pad is played and set by itself', async ({ app, page }) => {
  await startKit(app);
  const files = [
    await tone('hit 10.wav', 800),
    textFile('hit 3.wav', 'no audio'),
    await tone('hit 2.wav', 500),
  ];
  await dropFiles(pad(page, 'A4'), ...files);
  await expect(page.getByText(/hit 3\.wav: /)).toBeVisible();
  await expect(pad(page, 'A4')).toHaveText('hit 2');
  await expect(pad(page, 'A5')).toHaveText('hit 10');
  await app.ready();

  /** The sound of one click, this far down the pad. */
  async function click(number: string, down: number) {
    await page.keyboard.press('Escape');
    const { x, y } = await pointIn(pad(page, number), 0.5, down);
    await page.mouse.click(x, y);
    await app.listen(2048);
    return app.listen(4096);
  }
  await expect.poll(async () => levelDb(await click('A4', 0.1), 500), EAGERLY).toBeCloseTo(-12.04, 1);
  expect(levelDb(await click('A4', 0.97), 500)).toBeCloseTo(-12.04 + 2 * decibels(40 / 127), 1);

  await page.getByLabel('Choke group').selectOption('Choke 1');
  await page.keyboard.press('a');
  await expect(pad(page, 'A5')).toHaveAttribute('aria-current', 'true');
  await page.getByLabel('Choke group').selectOption('Choke 1');
  await app.setKnob('Pad transpose', '12');
  await app.setKnob('Pad level', '-6');
  await app.setKnob('Pad pan', '100 L');
  // None of these may reach the knob that has the focus, a tab or the A/B switch.
  for (const key of '35bv') await page.keyboard.press(key);
  await heard(app).toEqual([500]);
  await expect(page.getByRole('tab', { name: 'Play' })).toHaveAttribute('aria-selected', 'true');
  await expect(button(app, 'Listen to A')).toHaveAttribute('aria-pressed', 'true');

  await app.midi([0x90, 40, 127]);
  await expect(pad(page, 'A5')).toHaveAttribute('aria-pressed', 'true');
  await heard(app).toEqual([1600]);
  const sound = await app.listen(4096);
  expect(levelDb(sound, 1600)).toBeCloseTo(-12.04 - 6 + 3.01, 1);
  expect(peakDb({ ...sound, left: sound.right })).toBeLessThan(-100);

  const turning = await signalFile(
    'turn.wav',
    8,
    (s) => 0.25 * Math.sin(2 * Math.PI * (s < 4 ? 800 : 1300) * s),
  );
  await page.getByLabel('Files for the pad').setInputFiles(turning);
  await expect(pad(page, 'A5')).toHaveText('turn');
  await page.getByRole('switch', { name: 'Reverse pad' }).click();
  await expect.poll(async () => tonesIn(await strike(app, 40), TONES), EAGERLY).toEqual([1300]);
  for (let i = 0; i < 2; i++) await button(app, 'Undo').click();
  await expect(pad(page, 'A5')).toHaveText('hit 10');
  await app.expectAccessible();
});

test('what is playing is resampled onto a pad, bit for bit and at its level', async ({ app, page }) => {
  await startKit(app);
  const burst = (s: number) => 0.4 * Math.sin(2 * Math.PI * 700 * s) * Math.sin(4 * Math.PI * s);
  await dropFiles(pad(page, 'A1'), await signalFile('burst.wav', 0.25, burst));
  await expect(pad(page, 'A1')).toHaveText('burst');
  await app.setKnob('Pad pan', '50 R');
  await app.setKnob('Pad transpose', '3');
  await button(app, 'Resample what is playing onto this pad').click();
  await page.getByRole('switch', { name: 'Start on sound' }).click();
  await page.keyboard.press('x');
  await expect(page.getByLabel('Record onto', { exact: true })).toHaveValue('37');
  await button(app, 'Start recording').click();
  await app.connectMidi();

  const play = (key: number) =>
    app.record(async () => {
      await app.midi([0x90, key, 127], [0x80, key, 0]);
      await app.listen();
    });
  const original = await play(36);
  await button(app, 'Stop and use it').click();
  await expect(pad(page, 'A2')).toHaveText('Resample');

  await app.showTab('Sample');
  await button(app, 'Export WAV…').click();
  await page.getByRole('radio', { name: /float/ }).check();
  const saving = page.waitForEvent('download');
  await button(app, 'Export').click();
  const blob = new Blob([await readFile(await (await saving).path())]);
  const { channels } = await decodeAudio({ path: 'saved.wav', blob });
  const from = original.right.findIndex((value) => Math.abs(value) > 2 ** -20);
  expect(channels[0].length / original.sampleRate).toBeCloseTo(0.25 / 2 ** (3 / 12), 2);
  [original.left, original.right].forEach((side, index) =>
    expect(channels[index].findIndex((value, i) => value !== side[from + i])).toBe(-1),
  );
  expect(peakDb(await play(37))).toBeCloseTo(peakDb(original), 1);
});
