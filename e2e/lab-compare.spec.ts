import { writeWav } from '../src/formats/audio/wav-writer';
import { decibels } from '../src/dsp/decibels';
import { worstSpur } from '../src/dsp/spectrum';
import { MODES } from '../src/instrument/modes';
import { expect, test } from './support/app';
import { toneFile } from './support/files';
import { figure, press, setSlot, showLab } from './support/lab';
import { levelDb, peakDb, spurDb, type Sound } from './support/measure';

const FIFTH = [0x90, 67, 127];
const HZ = 667 * 2 ** (7 / 12);

/** A fifth up, its loop is a tone of 1 kHz. It opens on a far higher one, which a restart would bring back. */
async function markedTone() {
  const [rate, mark] = [48000, 2400];
  const sound = Float32Array.from(
    { length: mark + rate },
    (_, i) => 0.5 * Math.sin((2 * Math.PI * (i < mark ? 5000 : 667) * i) / rate),
  );
  const loop = { start: mark, end: sound.length, type: 'forward' as const };
  const blob = writeWav({ sampleRate: rate, channels: [sound] }, { format: 'f32', root: 60, loop });
  return { name: 'marked.wav', mimeType: 'audio/wav', buffer: Buffer.from(await blob.arrayBuffer()) };
}

function windowsOf(sound: Sound, frames: number): Sound[] {
  const hop = frames / 4;
  return Array.from({ length: Math.floor((sound.left.length - frames) / hop) }, (_, i) => ({
    ...sound,
    left: sound.left.subarray(i * hop, i * hop + frames),
  }));
}

test('switching neither clicks nor restarts the note', async ({ app, page }) => {
  await app.open(markedTone());
  await setSlot(app, 'B', 'sinc');
  await app.midi(FIFTH);
  await expect.poll(async () => spurDb(await app.listen(), HZ)).toBeLessThan(-110);
  const steadyDb = levelDb(await app.listen(4096), HZ);

  const sound = await app.record(async () => {
    for (const change of [
      () => press(app, 'Listen to B'),
      () => setSlot(app, 'B', 'mip'),
      () => page.keyboard.press('q'),
      () => page.keyboard.press('b'),
    ]) {
      await change();
      await app.listen(2048);
    }
  });
  const windows = windowsOf(sound, 512);
  const clicks = windows.map(({ left }) => worstSpur(left, [(2 * HZ) / sound.sampleRate], { guardBins: 20 }));
  expect(decibels(Math.max(...clicks)) - steadyDb).toBeLessThan(-80);
  expect(Math.min(...windows.map((window) => levelDb(window, HZ))) - steadyDb).toBeGreaterThan(-0.5);
});

test('every mode has the same level at 1 kHz, and its own spurs', async ({ app, page }) => {
  await app.open(toneFile({ hz: 667 }));
  await app.midi(FIFTH);
  await page.keyboard.press('b');
  const sounds: Sound[] = [];
  for (const mode of MODES) {
    await setSlot(app, 'B', mode);
    await app.listen(2048);
    sounds.push(await app.listen(4096));
  }
  const levels = sounds.map((sound) => levelDb(sound, HZ));
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.1);
  const [nearest, linear, hermite] = sounds.map((sound) => spurDb(sound, HZ));
  expect(nearest).toBeGreaterThan(linear + 20);
  expect(linear).toBeGreaterThan(hermite + 15);
});

test('the difference is aligned, read out, put in words and limited', async ({ app, page }) => {
  const hz = 6674 * 2 ** (7 / 12);
  await app.open(toneFile({ hz: 6674 }));
  await showLab(app, 'Difference');
  await setSlot(app, 'A', 'mip');
  await setSlot(app, 'B', 'mip-hq');
  await app.midi(FIFTH);
  await expect.poll(async () => levelDb(await app.listen(4096), hz)).toBeGreaterThan(-7);
  const musicDb = levelDb(await app.listen(4096), hz);
  const rmsDb = ({ left }: Sound) =>
    10 * Math.log10((2 * left.reduce((sum, x) => sum + x * x, 0)) / left.length);
  const heardDb = async () => rmsDb(await app.listen(8192)) - musicDb;

  await page.getByRole('switch', { name: 'Listen to A minus B' }).check();
  await expect.poll(heardDb).toBeLessThan(-38);
  await expect
    .poll(async () => Math.abs((await figure(app, 'Relative to A')) - (await heardDb())))
    .toBeLessThan(0.5);

  await app.setKnob('Difference gain', '120');
  await expect(page.getByText('The limiter is acting')).toBeVisible();
  expect(peakDb(await app.listen(4096))).toBeLessThan(-11.9);

  await app.setKnob('Difference gain', '0');
  await setSlot(app, 'B', 'mip', true);
  await expect(page.getByText('Below hearing')).toBeVisible();
  await expect.poll(heardDb).toBeLessThan(-110);
  await expect.poll(() => figure(app, 'Relative to A')).toBeLessThan(-110);
  const beforeDb = await heardDb();
  expect(beforeDb).toBeGreaterThan(-200);
  await press(app, 'Make it audible');
  await expect.poll(heardDb).toBeGreaterThan(beforeDb + 90);
  await app.expectAccessible();

  await app.showTab('Play');
  await expect(page.getByRole('button', { name: 'Listen to A' })).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(async () => levelDb(await app.listen(4096), hz)).toBeCloseTo(musicDb, 1);
});
