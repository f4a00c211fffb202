import { writeWav } from '../src/formats/audio/wav-writer';
import { readSong, writeSong } from '../src/formats/midi-file';
import { expect, test, type App } from './support/app';
import { button, downloadBy, soundOf } from './support/exports';
import { toneFile } from './support/files';
import { cents, peakDb, pitchHz, spurDb, type Sound } from './support/measure';
import { failWrites, installFailingWrites, readStore } from './support/stored';

/** The default tone is 1000 Hz at key 60. */
const keyOf = (sound: Sound) => Math.round(6000 + cents(pitchHz(sound), 1000)) / 100;
const expectKey = (app: App, key: number) =>
  expect.poll(async () => keyOf(await app.listen(8192))).toBeCloseTo(key, 1);
const expectSilence = (app: App) =>
  expect.poll(async () => peakDb(await app.listen(4096))).toBeLessThan(-100);

const excerpt = (sound: Sound, seconds: number, frames: number): Sound => ({
  ...sound,
  left: sound.left.subarray(Math.round(seconds * sound.sampleRate)).subarray(0, frames),
});

function midiFile(seconds: number, ...timed: [number, number[]][]) {
  const events = timed.map(([seconds, midi]) => ({ seconds, midi }));
  return {
    name: 'tune.mid',
    mimeType: 'audio/midi',
    buffer: Buffer.from(writeSong({ name: 'Tune', seconds, events })),
  };
}

test('a take survives a reload, and its WAV holds the pitches, the bend, the knob and the A/B switch', async ({
  app,
  page,
}) => {
  await app.open(toneFile());
  await app.connectMidi();
  await button(app, 'Record a take').click();
  await app.midi([0x90, 60, 100]);
  await expectKey(app, 60);
  await app.midi([0x80, 60, 0], [0x90, 67, 100]);
  await app.listen();
  await expectKey(app, 67);
  await app.midi([0xe0, 127, 127]);
  await expectKey(app, 69);
  await app.setKnob('Fine tune', '50');
  await expectKey(app, 69.5);
  await page.keyboard.press('b');
  const heard = await app.listen();
  await app.midi([0x80, 67, 0], [0xe0, 0, 64]);
  await button(app, 'Stop recording').click();
  await app.setKnob('Fine tune', '0');
  await app.showTab('Takes');
  await button(app, 'Rename Take 1').click();
  await page.keyboard.type('Bent\n');

  await expect(async () => {
    await app.reload();
    await app.showTab('Takes');
    await page.getByRole('button', { name: /^Bent/ }).click({ timeout: 5000 });
  }).toPass();
  await app.expectAccessible();

  const { song } = await readSong(await downloadBy(app, 'Save as MIDI'));
  const timeOf = (text: string) =>
    song.events.findLast((event) => String(event.midi ?? event.control) === text)!.seconds;
  await button(app, 'Export WAV…').click();
  await page.getByLabel('Sample rate').selectOption('96 kHz');
  await app.expectAccessible();
  const file = await downloadBy(app, 'Export');
  const sound = await soundOf(file);
  expect([file.path, sound.sampleRate]).toEqual(['Bent.wav', 96000]);
  const ends = ['144,67,100', '224,127,127', 'fineTuneCents', 'listenTo', '128,67,0'];
  const parts = ends.map((event) => excerpt(sound, timeOf(event) - 0.1, 8192));
  [60, 67, 69, 69.5, 69.5].forEach((key, index) => expect(keyOf(parts[index])).toBeCloseTo(key, 1));
  expect(peakDb(parts[4])).toBeCloseTo(peakDb(heard), 1);
  expect(sound.left.findIndex((value) => Math.abs(value) > 0.01) / 96000).toBeCloseTo(
    timeOf('144,60,100'),
    2,
  );
  // Slot A is clean, and slot B interpolates linearly.
  expect(spurDb(parts[3], pitchHz(parts[3]))).toBeLessThan(-90);
  expect(spurDb(parts[4], pitchHz(parts[4]))).toBeGreaterThan(-80);

  await app.slider('Position').click({ position: { x: 1, y: 50 } });
  await button(app, 'Play').click();
  await expect(button(app, 'Pause')).toBeVisible();
  await expect(button(app, 'Play')).toBeVisible({ timeout: 40_000 });
  await button(app, 'Put the knobs back').click();
  await app.midi([0x90, 60, 100]);
  await expectKey(app, 60);
});

test('a take that is cut off by a reload is kept, and deleting it can be undone', async ({ app, page }) => {
  await page.keyboard.press('Shift+R');
  await app.midi([0x90, 60, 100]);
  await expect(button(app, 'Stop recording')).toHaveText(/0:0[2-9]/);
  await app.reload();
  await app.showTab('Takes');
  await button(app, 'Delete Take 1').click();
  await expect(button(app, 'Delete Take 1')).toHaveCount(0);
  await page.locator('.notices').getByRole('button', { name: 'Undo' }).click();
  await expect(button(app, 'Delete Take 1')).toBeVisible();
});

test('a MIDI file plays, pauses, seeks with its controllers, and loops a passage', async ({ app, page }) => {
  await app.open(toneFile());
  const beats = Array.from({ length: 20 }, (_, beat): [number, number[]][] => [
    [100 + beat, [0x90, 72 + beat, 100]],
    [100.99 + beat, [0x80, 72 + beat, 0]],
  ]);
  await app.open(
    midiFile(120, [0, [0x90, 64, 100]], [80, [0x80, 64, 0]], [90, [0xe0, 0, 0]], ...beats.flat()),
  );
  await expectKey(app, 64);
  await button(app, 'Pause').click();
  await expectSilence(app);

  await page.getByRole('switch', { name: 'Loop' }).click();
  for (const [name, time] of [
    ['Loop end', '1:43'],
    ['Loop start', '1:42'],
  ]) {
    await page.getByRole('spinbutton', { name }).fill(time);
    await page.keyboard.press('Enter');
  }
  await app.slider('Position').press('Space');
  // The passage holds key 74, and the bend of two semitones down lies before it.
  await expectKey(app, 72);
  for (let count = 0; count < 2; count++) await app.listen(32768);
  await expectKey(app, 72);
  await expect(app.slider('Position')).toHaveAttribute('aria-valuenow', '102');

  await page.getByRole('switch', { name: 'Loop' }).click();
  await app.slider('Position').press('Home');
  await expectKey(app, 64);
});

test('an export can be cancelled while the instrument plays, and overs come with a choice', async ({
  app,
  page,
}) => {
  await app.open(toneFile());
  await app.open(midiFile(9000, [0, [0x90, 60, 100]], [9000, [0x80, 60, 0]]));
  await button(app, 'Export WAV…').click();
  await button(app, 'Export').click();
  await expect(page.getByRole('progressbar', { name: 'Exporting' })).not.toHaveAttribute('value', '0');
  await expectKey(app, 60);
  await button(app, 'Cancel').click();
  await expect(button(app, 'Export')).toBeFocused();
  await page.keyboard.press('Escape');

  // Cutting a near full-scale square wave down to its fundamental raises its peak by 2 dB.
  const square = Float32Array.from({ length: 48000 }, (_, i) => (i % 24 < 12 ? 0.86 : -0.86));
  const wav = writeWav({ sampleRate: 48000, channels: [square] }, { format: 'f32', root: 60 });
  await app.open({ name: 'square.wav', mimeType: 'audio/wav', buffer: Buffer.from(await wav.arrayBuffer()) });
  await page.keyboard.press('b');
  await app.open(midiFile(0.5, [0, [0x90, 60, 127]], [0.5, [0x80, 60, 0]]));
  await button(app, 'Export WAV…').click();
  await page.getByLabel('Sample rate').selectOption('8 kHz');
  await page.getByRole('switch', { name: 'Convert in XCORE-Q30' }).click();
  await button(app, 'Export').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('pass full scale');
  const lower = await page.getByRole('button', { name: /^Lower by/ }).innerText();
  const levelDb = peakDb(await soundOf(await downloadBy(app, lower)));
  expect(levelDb).toBeLessThan(0);
  expect(levelDb).toBeGreaterThan(-0.25);
});

test('the open song comes back after a reload, paused where it was', async ({ app, page }) => {
  await app.open(toneFile());
  await app.open(
    midiFile(40, [0, [0x90, 60, 100]], [20, [0x80, 60, 0]], [31, [0x90, 67, 100]], [40, [0x80, 67, 0]]),
  );
  await expectKey(app, 60);
  await page.getByRole('button', { name: /^Pause/ }).click();
  const timeline = page.getByRole('region', { name: 'Player' }).getByRole('slider').first();
  for (const key of ['Home', 'PageUp', 'PageUp', 'PageUp']) await timeline.press(key);
  await app.reload();
  await app.showTab('Takes');
  await expect(page.locator('.song-name')).toHaveText('tune');
  await expect(timeline).toHaveAttribute('aria-valuenow', '30');
  await button(app, 'Play').click();
  await expectKey(app, 67);
});

test('a take that storage refuses is marked, offered as a file and asked about, until there is room', async ({
  app,
  page,
}) => {
  await page.addInitScript(installFailingWrites);
  await app.reload();
  await app.showTab('Takes');
  for (const failing of ['nothing', 'everything'] as const) {
    await failWrites(app, failing);
    await button(app, 'Record a take').click();
    await app.midi([0x90, 60, 100], [0x80, 60, 0]);
    await button(app, 'Stop recording').click();
    await expect.poll(async () => Object.keys(await readStore(app, 'shelves'))).toHaveLength(1);
  }
  await expect(page.getByRole('button', { name: /^Take 2.*Not stored/ })).toBeVisible();
  await expect(page.getByRole('log').getByRole('button', { name: 'Save as MIDI' })).toBeVisible();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await asked;

  await failWrites(app, 'nothing');
  await button(app, 'Delete Take 1').click();
  await expect(page.getByText(/Not stored|will be gone/)).toHaveCount(0);
  await app.reload();
  await app.showTab('Takes');
  await expect(page.getByRole('button', { name: /^Take 2/ })).toHaveAttribute('aria-current', 'true');
});
