import { decibels } from '../src/dsp/decibels';
import { worstSpur } from '../src/dsp/spectrum';
import { expect, test } from './support/app';
import { textFile, toneFile } from './support/files';
import { levelDb, peakDb, spurDb, vibrato } from './support/measure';

const above = (semitones: number, hz = 1000) => hz * 2 ** (semitones / 12);

test('the first key press sounds, with no file, and a click away the A/B key brings in the aliasing', async ({
  app,
  page,
}) => {
  await page.keyboard.down('KeyL');
  await expect.poll(async () => peakDb(await app.listen(4096))).toBeGreaterThan(-30);
  await expect(page.getByRole('button', { name: 'D5', exact: true })).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByText('1 voice', { exact: true })).toBeVisible();
  await page.keyboard.up('KeyL');

  await page.getByRole('button', { name: 'Hear aliasing' }).click();
  await expect(app.soundName).toHaveText('Glass Harpsichord');
  await page.keyboard.down('KeyL');
  // The note is at 587 Hz, so whatever lies below 500 Hz has been folded there.
  const foldedDb = async () => {
    const sound = await app.listen();
    return (
      Math.max(...Array.from({ length: 90 }, (_, i) => levelDb(sound, 50 + 5 * i))) - levelDb(sound, 587.3)
    );
  };
  await expect.poll(foldedDb).toBeLessThan(-100);
  await page.keyboard.press('KeyB');
  await expect.poll(foldedDb).toBeGreaterThan(-40);
});

test('a file plays in tune from MIDI, the computer keys and the pointer', async ({ app, page }) => {
  await app.open(toneFile());
  await expect(app.soundName).toHaveText('tone');

  await app.midi([0x90, 67, 100]);
  await app.expectPitch(above(7));
  await app.midi([0x90, 67, 0]);

  await page.keyboard.press('KeyZ');
  await page.keyboard.down('KeyE');
  await app.expectPitch(above(-9));
  // The key that was struck is the one that is let go, wherever the octave has gone since.
  await page.keyboard.press('KeyX');
  await page.keyboard.up('KeyE');

  await page.mouse.move(...(await app.pointOnKey('D4')));
  await page.mouse.down();
  await app.expectPitch(above(2));
  await page.mouse.move(...(await app.pointOnKey('F#4')));
  await app.expectPitch(above(6));
  await page.mouse.up();
  await app.expectSilence();
});

test('the wheels bend and shake the pitch, and follow the hardware', async ({ app, page }) => {
  await app.open(toneFile());
  await app.midi([0x92, 60, 100]);
  const push = async (wheel: string, pixels: number) => {
    const box = (await app.slider(wheel).boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x, box.y + box.height / 2 - pixels, { steps: 3 });
  };

  await push('Pitch wheel', 200);
  await app.expectPitch(above(2));
  await page.mouse.up();
  await app.expectPitch(1000);

  await push('Vibrato wheel', 200);
  await page.mouse.up();
  await expect.poll(async () => vibrato(await app.listen()).depthCents).toBeCloseTo(50, 0);
  await app.setKnob('Wheel depth', '120');
  await app.setKnob('Vibrato rate', '8');
  await expect
    .poll(async () => vibrato(await app.listen()))
    .toEqual({
      depthCents: expect.closeTo(120, 0),
      rateHz: expect.closeTo(8, 0),
    });

  await app.midi([0xb2, 1, 0], [0xe2, 0, 32]);
  await expect(app.slider('Vibrato wheel')).toHaveAttribute('aria-valuenow', '0');
  await expect(app.slider('Pitch wheel')).toHaveAttribute('aria-valuenow', '-50');
  await app.expectPitch(above(-1));
});

test('A/B and Q30 switch under a held note, without a click', async ({ app, page }) => {
  await app.open(toneFile({ hz: 9000 }));
  await app.midi([0x90, 67, 127]);
  const spurs = async () => spurDb(await app.listen(8192), above(7, 9000));
  await expect.poll(spurs).toBeLessThan(-120);

  await page.getByRole('button', { name: 'Listen to B' }).click();
  await expect.poll(spurs).toBeGreaterThan(-30);
  const q30 = page.getByRole('switch', { name: 'XCORE-Q30 on B' });
  await expect(q30).toBeDisabled();
  await expect(q30).toHaveAccessibleDescription('MIP modes only');

  await page.getByRole('combobox', { name: 'Mode B' }).selectOption('mip');
  await q30.click();
  await expect.poll(spurs).toBeLessThan(-85);

  await app.midi([0x80, 67, 0]);
  await app.open(toneFile({ hz: 200 }));
  await app.midi([0x90, 62, 127]);
  await app.expectPitch(above(2, 200));
  const { left } = await app.record(async () => {
    for (const key of ['KeyB', 'KeyQ', 'KeyB', 'KeyQ']) await page.keyboard.press(key, { delay: 40 });
  });
  // A steady sine is predicted by its last two samples. A jump or a restart is not.
  const twiceCosine = 2 * Math.cos((2 * Math.PI * above(2, 200)) / (await app.listen(128)).sampleRate);
  const surprises = left.slice(2).map((value, i) => Math.abs(value - twiceCosine * left[i + 1] + left[i]));
  expect(surprises.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-3);
});

test('Q30 clips at no headroom, and lights the lamp', async ({ app, page }) => {
  await app.open(toneFile({ amplitude: 1.3 }));
  await app.setKnob('Volume', '-12');
  await page.keyboard.press('KeyQ');
  await app.midi([0x90, 62, 127]);
  const spurs = async () => spurDb(await app.listen(8192), above(2));
  await expect.poll(spurs).toBeLessThan(-110);
  await expect(page.getByRole('img', { name: 'Q30 is not clipping' })).toBeVisible();

  await app.setKnob('Q30 headroom', '0');
  await expect.poll(spurs).toBeGreaterThan(-30);
  await expect(page.getByRole('img', { name: 'Q30 is clipping' })).toBeVisible();
});

test('no note sticks, and a bad file leaves the sound as it was', async ({ app, page }) => {
  await app.open(toneFile());
  await page.keyboard.down('KeyA');
  await app.open(textFile('broken.wav', 'RIFF, and then nothing that a WAV file has'));
  await expect(page.getByRole('alert')).toContainText('broken.wav: ');
  await app.expectPitch(1000);
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await app.expectSilence();
  await page.keyboard.up('KeyA');

  await app.midi([0xb3, 64, 127], [0x93, 72, 100], [0xe3, 127, 127]);
  await app.expectPitch(above(14));
  await page.evaluate(() => window.fakeMidi.unplug('Test Keyboard'));
  await expect(page.getByText('No MIDI device')).toBeVisible();
  await app.expectSilence();

  await page.evaluate(() => window.fakeMidi.plug('Test Keyboard'));
  await expect(page.getByText('Test Keyboard')).toBeVisible();
  await app.midi([0x93, 72, 100]);
  await app.expectPitch(above(12));
  await page.getByRole('button', { name: 'Panic' }).click();
  await app.expectSilence();
});

test('knobs take drag, wheel, arrow keys, typed values and a double click', async ({ app, page }) => {
  await app.open(toneFile());
  const knob = app.slider('Transpose');
  await app.midi([0x90, 60, 100]);
  await knob.hover();
  await page.mouse.wheel(0, -100);
  await expect(knob).toHaveAttribute('aria-valuetext', '+1 st');
  await knob.press('ArrowUp');
  await app.expectPitch(above(2));

  const { x, y } = (await knob.boundingBox())!;
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 20, y + 45);
  await page.mouse.up();
  await expect(knob).toHaveAttribute('aria-valuetext', '−10 st');
  await knob.dblclick();
  await app.setKnob('Fine tune', '-30');
  await app.expectPitch(above(-0.3));

  await app.midi([0x80, 60, 0]);
  await app.expectSilence();
  await app.slider('Release').press('Enter');
  const typed = await app.record(() => page.keyboard.type('2 s', { delay: 30 }));
  expect(peakDb(typed)).toBeLessThan(-200);
  await page.keyboard.press('Enter');
  await expect(app.slider('Release')).toHaveAttribute('aria-valuetext', '2 s');
});

test('the Voice tab filters the sound and makes it monophonic', async ({ app, page }) => {
  await app.open(toneFile());
  await app.showTab('Voice');
  await app.midi([0x90, 60, 127]);
  await page.getByRole('radio', { name: 'Low' }).check();
  await app.setKnob('Cutoff', '250');
  // Two octaves above the cutoff, at 12 dB an octave, from a tone at −6 dB.
  await expect.poll(async () => levelDb(await app.listen(4096), 1000)).toBeCloseTo(-30.1, 0);

  await app.midi([0x80, 60, 0]);
  await page.getByRole('radio', { name: 'Legato' }).check();
  await app.midi([0x90, 60, 127], [0x90, 64, 127]);
  await app.expectPitch(above(4));
  await expect(page.getByText('1 voice', { exact: true })).toBeVisible();
});

test('a chord over full scale is turned down without distortion, and the lamp says by how much', async ({
  app,
  page,
}) => {
  await app.open(toneFile({ hz: 200, amplitude: 0.6 }));
  await expect(page.getByRole('img', { name: 'The limiter is at rest' })).toBeVisible();
  await app.midi(...[60, 64, 67].map((key) => [0x90, key, 127]));
  await expect(page.getByRole('img', { name: /The limiter is taking off [56] dB/ })).toBeVisible();
  const partials = [0, 4, 7].map((semitones) => 200 * 2 ** (semitones / 12));
  await expect
    .poll(async () => {
      const { left, sampleRate } = await app.listen(32768);
      return decibels(
        worstSpur(
          left,
          partials.map((hz) => (2 * hz) / sampleRate),
        ),
      );
    })
    .toBeLessThan(-100);
  expect(peakDb(await app.listen())).toBeLessThanOrEqual(0);
});
