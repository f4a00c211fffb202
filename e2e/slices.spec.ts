import { expect, test } from './support/app';
import { button, drag, expectPitch, field, pointIn, signalFile, type } from './support/editing';
import { peakDb } from './support/measure';
import { untilStored } from './support/stored';

const PITCHES = [300, 500, 700, 1100];
const BEAT_FRAMES = 24_000;

/** Four struck tones, half a second apart, each still ringing when the next begins. */
const fourHits = () =>
  signalFile(
    'hits 120bpm.wav',
    2,
    (t) => 0.25 * Math.sin(2 * Math.PI * PITCHES[Math.floor(2 * t)] * t) * Math.exp(-4 * (t % 0.5)),
  );

const marker = (app, number) => app.slider(`Slice ${number} marker`);
const frameOf = async (app, number) => Number(await marker(app, number).getAttribute('aria-valuenow'));
const count = (app) => expect(app.page.getByRole('region', { name: 'Chop' }).getByRole('status'));
const waveform = (app) => app.page.getByRole('group', { name: /^Waveform of/ });
const largestStep = ({ left }) =>
  left.reduce((most, x, i) => Math.max(most, Math.abs(x - (left[i - 1] ?? x))), 0);

test('a break is chopped, and its markers are moved under the sound without a click', async ({
  app,
  page,
}) => {
  await app.open(fourHits());
  await button(app, 'Chop').click();
  await count(app).toHaveText('4 slices');
  expect(BEAT_FRAMES - (await frameOf(app, 2))).toBeGreaterThanOrEqual(96);
  expect(BEAT_FRAMES - (await frameOf(app, 2))).toBeLessThanOrEqual(480);
  await expectPitch(app, 38, 700);

  await app.midi([0xb0, 120, 0]);
  await app.expectSilence();
  const flag = await pointIn(marker(app, 2).getByText('2'), 0.5, 0.5);
  const { width } = (await waveform(app).boundingBox())!;
  const first = await pointIn(waveform(app), 0.1, 0.6);
  const heard = await app.record(async () => {
    await marker(app, 2).focus();
    await app.midi([0x90, 36, 127]);
    await page.keyboard.press('PageDown');
    await page.keyboard.press('PageDown');
    await page.mouse.click(first.x, first.y);
    await app.listen(8192);
  });
  expect(peakDb(heard)).toBeGreaterThan(-15);
  // Two notes of the first tone, both at full level, have no steeper slope than this.
  expect(largestStep(heard)).toBeLessThan((2 * 0.25 * 2 * Math.PI * 300) / heard.sampleRate);
  await expectPitch(app, 37, 300);

  await drag(app, { ...flag, x: flag.x - 0.2 * width }, { ...flag, x: flag.x + 3 });
  expect(BEAT_FRAMES - (await frameOf(app, 2))).toBeLessThanOrEqual(480);
  await expectPitch(app, 37, 500);
  await marker(app, 2).press('Delete');
  await count(app).toHaveText('3 slices');
  await expectPitch(app, 37, 700);
  await page.keyboard.press('Control+z');
  await count(app).toHaveText('4 slices');
});

test('slices are cut by beats, equally and by hand, outlive a reload, and become one again', async ({
  app,
  page,
}) => {
  await app.open(fourHits());
  await button(app, 'Chop').click();
  await page.getByRole('radio', { name: 'Beats' }).check();
  await count(app).toHaveText('8 slices');
  await button(app, 'Half the tempo').click();
  await count(app).toHaveText('4 slices');
  await page.getByRole('radio', { name: 'Equal' }).check();
  await app.setKnob('Parts', '2');
  await expectPitch(app, 37, 700);
  const lane = await pointIn(page.getByTitle('Click to add a marker'), 0.752, 0.5);
  await page.mouse.click(lane.x, lane.y);
  await expect(page.getByRole('radio', { name: 'By hand' })).toBeChecked();
  await app.expectAccessible();

  await untilStored(app);
  await app.reload();
  await app.showTab('Sample');
  await count(app).toHaveText('3 slices');
  await expectPitch(app, 38, 1100);
  await button(app, 'Unslice').click();
  await expectPitch(app, 72, 600);
});

test('a sample is trimmed in seconds, normalised, faded and cropped, and all of it is undone', async ({
  app,
}) => {
  await app.open(fourHits());
  await app.showTab('Sample');
  await type(app, 'Start', '1.5 s');
  await expect(field(app, 'Start')).toHaveValue('72000');
  await button(app, 'Normalise').click();
  await expect(app.slider('Sample level')).toHaveAttribute('aria-valuetext', /11\.[78] dB/);
  await button(app, 'Crop').click();
  await expect(field(app, 'End')).toHaveValue('24000');
  await app.ready();
  const play = () =>
    app.record(async () => {
      await app.midi([0xb0, 120, 0], [0x90, 60, 127]);
      await app.listen(24_000);
    });
  await app.connectMidi();
  expect(peakDb(await play())).toBeCloseTo(-0.35, 0.5);
  await app.setKnob('Fade in', '400 ms');
  await app.ready();
  // The half cosine times the tone's decay peaks at 0.25.
  await expect.poll(async () => peakDb(await play())).toBeCloseTo(-12.2, 0);

  for (let step = 0; step < 4; step++) await button(app, 'Undo').click();
  await expect(field(app, 'End')).toHaveValue('96000');
  await expectPitch(app, 60, 300);
});
