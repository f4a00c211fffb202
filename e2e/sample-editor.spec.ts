import { expect, test } from './support/app';
import { button, drag, expectPitch, field, pointIn, signalFile, type } from './support/editing';
import { toneFile } from './support/files';
import { peakDb, pitchHz, spurDb } from './support/measure';

const sine = (hz, seconds) => 0.5 * Math.sin(2 * Math.PI * hz * seconds);
/** Half a second at 500 Hz, then half a second at 1000 Hz. */
const twoTones = () => signalFile('two.wav', 1, (t) => sine(t < 0.5 ? 500 : 1000, t + 1e-6));

const marker = (app, name) => app.slider(`${name} marker`);
const frameOf = async (app, name) => Number(await marker(app, name).getAttribute('aria-valuenow'));
const waveform = (app) => app.page.getByRole('group', { name: /^Waveform of/ });
const flagOf = (app, name) => pointIn(marker(app, name).getByText(name), 0.5, 0.5);
const heardHz = (app) => expect.poll(async () => pitchHz(await app.listen(4096)));

/** Where each playhead is drawn, from 0 to 1. */
const playheadPlaces = (app) =>
  app.page.locator('canvas.playheads').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, 1);
    const isLit = (x) => data[4 * x + 3] > 0;
    const columns = Array.from({ length: canvas.width }, (_, x) => x);
    return columns.filter((x) => isLit(x) && !isLit(x - 1)).map((x) => x / canvas.width);
  });

async function dragMarker(app, name, share) {
  const from = await flagOf(app, name);
  await drag(app, from, { ...from, x: from.x + share * (await waveform(app).boundingBox()).width });
}

test('a loop is dragged while its note sounds, snaps, and is undone in one step', async ({ app }) => {
  await app.open(twoTones());
  await app.showTab('Sample');
  await app.page.getByLabel('Loop mode').selectOption('continuous');
  await dragMarker(app, 'Loop end', -0.7);
  await expect.poll(async () => (await frameOf(app, 'Loop end')) % 96).toBe(0);
  await app.ready();
  await app.midi([0x90, 60, 127]);
  await expect.poll(() => playheadPlaces(app)).toEqual([expect.closeTo(0.15, 0.5)]);
  await expect.poll(async () => spurDb(await app.listen(), 500)).toBeLessThan(-100);

  await dragMarker(app, 'Loop end', 0.6);
  await dragMarker(app, 'Loop start', 0.6);
  await expect.poll(async () => spurDb(await app.listen(), 1000)).toBeLessThan(-100);
  await app.expectAccessible();

  await button(app, 'Undo').click();
  expect(await frameOf(app, 'Loop start')).toBe(0);
  await button(app, 'Undo').click();
  await expect.poll(async () => spurDb(await app.listen(), 500)).toBeLessThan(-100);
});

test('markers answer to keys and touch, and the view closes in on single frames', async ({ app }) => {
  await app.open(twoTones());
  await app.showTab('Sample');
  await marker(app, 'Start').press('ArrowRight');
  await expect.poll(() => frameOf(app, 'Start')).toBe(192);
  await marker(app, 'Start').press('Shift+ArrowRight');
  await expect(field(app, 'Start')).toHaveValue('193');

  const from = await flagOf(app, 'Start');
  const { width } = (await waveform(app).boundingBox())!;
  const browser = await app.page.context().newCDPSession(app.page);
  const touch = (type, ...touchPoints) => browser.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', from);
  await touch('touchMove', { ...from, x: from.x + 0.52 * width });
  await touch('touchEnd');
  await expectPitch(app, 60, 1000);
  await app.page.keyboard.press('Control+z');
  await expect(field(app, 'Start')).toHaveValue('193');

  await marker(app, 'Start').press('Enter');
  for (let i = 0; i < 2; i++) await button(app, 'Zoom in').click();
  await expect(app.page.getByText('16 frames', { exact: true })).toBeVisible();
  await app.page.getByRole('switch', { name: 'Snap to zero crossings' }).click();
  await dragMarker(app, 'Start', 3 / 16);
  await expect(field(app, 'Start')).toHaveValue('196');

  await expectPitch(app, 60, 500);
  await app.page.getByRole('switch', { name: 'Reverse' }).click();
  await expectPitch(app, 60, 1000);
});

test('a crossfade softens a bad seam, and "find a good loop" removes it', async ({ app }) => {
  await app.open(signalFile('flute.wav', 1, (t) => sine(441, t)));
  await app.showTab('Sample');
  const seam = app.page.getByRole('region', { name: 'Seam' });
  /** The largest step between frames, against that of the tone itself. */
  const roughnessOf = ({ left, sampleRate }) =>
    left.reduce((most, x, i) => Math.max(most, Math.abs(x - (left[i - 1] ?? x))), 0) /
    ((Math.PI * 441) / sampleRate);
  const roughness = async () => roughnessOf(await app.listen(8192));
  await app.page.getByLabel('Loop mode').selectOption('continuous');
  await type(app, 'Loop start', 4816);
  await type(app, 'Loop end', 9660);
  await expect(seam).toContainText(/Mismatch −?0\.\d dB/);
  await app.ready();
  await app.midi([0x90, 60, 127]);
  await expect.poll(roughness).toBeGreaterThan(10);
  await app.setKnob('Loop crossfade', '50 ms');
  await expect.poll(roughness).toBeCloseTo(1, 0);

  await button(app, 'Find a good loop').click();
  await expect.poll(async () => spurDb(await app.listen(), 441)).toBeLessThan(-90);
  await expect(seam).toContainText('The ends meet');

  const edited = await app.record(async () => {
    await dragMarker(app, 'Loop start', -0.1);
    await dragMarker(app, 'Loop end', -0.2);
    await app.ready();
    await app.listen(8192);
  });
  // Snapped ends are each up to a frame off their crossings.
  expect(roughnessOf(edited)).toBeLessThan(2.2);
});

test('resampling reports overs, lowers the gain on request, and keeps the loop in tune', async ({ app }) => {
  // Frames of ±0.9 that lie 45° off the crests of a 12 kHz tone, which reach 2.1 dB over full scale.
  await app.open(
    signalFile(
      'hot.wav',
      0.5,
      (t) =>
        Math.min(1, 100 * t, 100 * (0.5 - t)) *
        0.9 *
        Math.SQRT2 *
        Math.sin(2 * Math.PI * 12000 * t + Math.PI / 4),
    ),
  );
  await app.showTab('Sample');
  await button(app, 'Convert rate…').click();
  await button(app, 'Convert').click();
  await expect(app.page.getByRole('dialog')).toContainText(/peaks 2\.\d+ dB over full scale/);
  await app.expectAccessible();
  await app.page.getByRole('button', { name: /^Lower by 2\.\d dB/ }).click();
  await expect(app.page.getByText('44.1 kHz · mono')).toBeVisible();

  await app.open(toneFile({ hz: 1000, seconds: 0.001 }));
  await button(app, 'Convert rate…').click();
  await button(app, 'Convert').click();
  await expect(app.page.getByText('44.1 kHz · mono')).toBeVisible();
  await app.ready();
  await app.midi([0x90, 60, 127]);
  await heardHz(app).toBeCloseTo(1000, 0);
  expect(peakDb(await app.listen())).toBeCloseTo(-6, 1);
  await button(app, 'Undo').click();
  await expect(app.page.getByText('48 kHz · mono')).toBeVisible();
});
