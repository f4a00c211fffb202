import type { Locator } from '@playwright/test';
import { writeSong } from '../src/formats/midi-file';
import { expect, test, type App } from './support/app';
import { toneFile } from './support/files';
import { figure, press, setSlot, showLab } from './support/lab';
import { levelDb, peakDb, pitchHz } from './support/measure';

const expectPitch = (app: App, hz: number) =>
  expect.poll(async () => pitchHz(await app.listen(4096))).toBeCloseTo(hz, -1);
const expectSilence = (app: App) =>
  expect.poll(async () => peakDb(await app.listen(2048))).toBeLessThan(-100);

/** The topmost solid pixel of a plot in each of these stretches of its width, from 0 (bottom) to 1. */
const heights = (plot: Locator, stretches: number[][]) =>
  plot.locator('canvas').evaluate((canvas: HTMLCanvasElement, all) => {
    const { width, height } = canvas;
    const pen = new OffscreenCanvas(width, height).getContext('2d')!;
    pen.drawImage(canvas, 0, 0);
    return all.map(([from, to]) => {
      const { data, width: columns } = pen.getImageData(from * width, 0, (to - from) * width, height);
      const first = data.findIndex((value, i) => i % 4 === 3 && value > 80);
      return first < 0 ? 0 : 1 - Math.floor(first / 4 / columns) / height;
    });
  }, stretches);

test('the spectrum shows a tone at −140 dB beside a loud one, and the ladder their ratios', async ({
  app,
  page,
}) => {
  await app.open(toneFile({ hz: 3000, amplitude: 0.5 }));
  await showLab(app);
  // Velocity 1 is 84 dB down, and a volume of 7 another 50.
  await app.midi([0x90, 60, 127], [0xb1, 7, 7], [0x91, 84, 1]);
  await expect.poll(async () => levelDb(await app.listen(), 12000)).toBeCloseTo(-140.5, 0);
  const { sampleRate } = await app.listen(128);
  const around = (hz: number) => [-0.02, 0.02].map((offset) => (2 * hz) / sampleRate + offset);
  const spectrum = page.getByRole('img', { name: /^The spectrum of the output, down/ });
  const errorDb = async () => {
    const shown = await heights(spectrum, [3000, 12000, 8000].map(around));
    return Math.max(...[-6, -140.5, -160].map((db, i) => Math.abs(160 * (shown[i] - 1) - db)));
  };
  await expect.poll(errorDb).toBeLessThan(3);

  const ladder = page.getByRole('img', { name: /^A dot for each voice/ });
  const [low, high] = await heights(ladder, [
    [0, 0.45],
    [0.5, 1],
  ]);
  expect(7 * (high - low)).toBeCloseTo(2, 0);
  await app.expectAccessible();
});

test('the measurements follow the slots', async ({ app, page }) => {
  await showLab(app, 'Measured');
  const [a, b] = ['A', 'B'].map((slot) => page.getByRole('region', { name: `Measurements of ${slot}` }));
  await expect.poll(() => figure(app, 'Spur, up', a)).toBeLessThan(-140);
  await expect.poll(() => figure(app, 'Spur, up', b)).toBeGreaterThan(-3);
  await setSlot(app, 'B', 'mip');
  await expect.poll(() => figure(app, 'Spur, up', b)).toBeLessThan(-85);
  expect(await figure(app, 'Ripple, up', b)).toBeGreaterThan(await figure(app, 'Ripple, up', a));
  expect(await figure(app, 'Cost', b)).toBeGreaterThan(0);
  await app.expectAccessible();
});

test('hold keeps a note until the next one, whatever the sustain pedal does', async ({ app, page }) => {
  await app.open(toneFile({ hz: 1000 }));
  await showLab(app);
  await page.getByRole('switch', { name: 'Hold' }).check();
  await app.midi([0x90, 60, 127], [0x80, 60, 0], [0xb0, 64, 127], [0xb0, 64, 0]);
  await app.listen();
  expect(levelDb(await app.listen(4096), 1000)).toBeCloseTo(-6, 0);
  await app.midi([0x91, 72, 127], [0x81, 72, 0]);
  await expect.poll(async () => levelDb(await app.listen(4096), 1000)).toBeLessThan(-100);
  expect(levelDb(await app.listen(4096), 2000)).toBeCloseTo(-6, 0);
  await page.getByRole('switch', { name: 'Hold' }).uncheck();
  await expectSilence(app);
});

test('a MIDI file repeats as the phrase', async ({ app, page }) => {
  await app.open(toneFile({ hz: 1000 }));
  const events = [
    { seconds: 0, midi: [0x90, 72, 127] },
    { seconds: 0.3, midi: [0x80, 72, 0] },
  ];
  const buffer = Buffer.from(writeSong({ name: 'Riff', events, seconds: 0.3 }));
  await app.open({ name: 'Riff.mid', mimeType: 'audio/midi', buffer });
  await showLab(app);
  await page.getByRole('combobox', { name: 'Phrase' }).selectOption('passage');
  await press(app, 'Play the phrase');
  await app.listen(32768);
  await expectPitch(app, 2000);
  await press(app, 'Stop the phrase');
  await expectSilence(app);
});

test('a demonstration gives back the instrument and the slots, however it ends', async ({ app, page }) => {
  await app.open(toneFile({ name: 'mine.wav', hz: 1000 }));
  await setSlot(app, 'B', 'hermite');
  const modeB = page.getByRole('combobox', { name: 'Mode B' });
  const reload = () => app.reload();
  for (const leave of [() => press(app, 'Back to mine'), () => app.showTab('Play'), reload]) {
    await showLab(app);
    await press(app, 'Dull treble');
    await press(app, 'Q30 clipping at no headroom');
    await expect(page.getByText('so B clips it and buzzes')).toBeVisible();
    await expect(modeB).toHaveValue('mip-hq');
    await expect.poll(async () => peakDb(await app.listen(4096))).toBeGreaterThan(-30);

    await leave();
    await app.ready();
    if (leave !== reload) await expect(modeB).toHaveValue('hermite');
    await app.midi([0x90, 60, 127]);
    await expectPitch(app, 1000);
    await app.midi([0x80, 60, 0]);
  }
});
