// What a library, a tuning or a device asks for, as the page shows and plays it.
import { GS_RESET, gsPart } from '../src/instrument/testing/exclusives';
import { expect, test } from './support/app';
import { button, expectPitch } from './support/editing';
import { textFile, toneFile } from './support/files';
import { pitchHz, vibrato } from './support/measure';
import { readStore, untilStored } from './support/stored';

const LIBRARY = `<control> label_cc1=Dynamics set_cc1=127 label_cc72=Tail set_cc72=127 label_cc30=Crush label_key62=Rim
  <global> lokey=60 sw_lokey=57 sw_hikey=59 sw_default=57 amplitude_oncc1=100 bitred_oncc30=0 bend_up=700
  <region> sample=low.wav sw_last=57 sw_label=Sustain ampeg_release_oncc72=2
  <region> sample=high.wav sw_last=58 sw_label=Swell ampeg_attack=0.02`;

test('key switches are named and show which is on, and the knobs are those that play', async ({
  app,
  page,
}) => {
  await app.open(
    textFile('Winds.sfz', LIBRARY),
    toneFile({ name: 'low.wav', hz: 500 }),
    toneFile({ name: 'high.wav', hz: 1500 }),
  );
  const articulation = page.getByRole('combobox', { name: 'Key switch' });
  await expect(button(app, 'A3, Sustain, key switch, on')).toHaveText('Sustain');
  await expect(button(app, 'D4, Rim')).toHaveText('Rim');
  await expect(app.slider('Release')).toHaveAttribute('aria-valuetext', '2 s');
  await app.setKnob('Tail', '32');
  await expect(app.slider('Release')).toHaveAttribute('aria-valuetext', '504 ms');
  await expect(app.slider('Crush')).toHaveCount(0);
  await expect(page.locator('.knob.dimmed', { has: app.slider('Bend range') })).toBeVisible();
  await app.expectAccessible();

  await expect(app.slider('Modulation wheel')).toHaveAttribute('aria-valuenow', '100');
  await app.midi([0x90, 60, 127]);
  await app.expectPitch(500);
  expect(vibrato(await app.listen()).depthCents).toBeLessThan(0.1);

  await app.midi([0x90, 58, 100], [0x80, 58, 0]);
  await expect(button(app, 'A#3, Swell, key switch, on')).toBeVisible();
  await expect(articulation).toHaveValue('58');
  await expect(app.slider('Attack')).toHaveAttribute('aria-valuetext', '20 ms');
  await expectPitch(app, 60, 1500);
  await articulation.selectOption('57');
  await expectPitch(app, 60, 500);

  await app.setKnob('Attack', '5 ms');
  await expect(app.slider('Release')).toHaveAttribute('aria-valuetext', '504 ms');
});

test('key switches are buttons where there are no knobs', async ({ app }) => {
  await app.open(
    textFile('Winds.sfz', LIBRARY.replace(/<control>.*/, '<control> set_cc1=127')),
    toneFile({ name: 'low.wav', hz: 500 }),
    toneFile({ name: 'high.wav', hz: 1500 }),
  );
  await button(app, 'Swell (A#3)').click();
  await expect(button(app, 'Swell (A#3)')).toHaveAttribute('aria-pressed', 'true');
  await expectPitch(app, 60, 1500);
});

test('a tuning is heard, shown, kept with its instrument, and cleared', async ({ app, page }) => {
  await app.open(toneFile());
  await app.open(textFile('<b>Fifths.scl', 'Two steps\n2\n3/2\n2/1\n'));
  await expect(button(app, '<b>Fifths')).toBeVisible();
  await expectPitch(app, 61, 1500);
  await app.open(textFile('Low.kbm', '0\n0\n127\n60\n60\n130.81278\n0\n'));
  await expectPitch(app, 61, 750);
  await app.open(textFile('Bad.scl', 'Bad\n2\nthird\n'));
  await expect(page.locator('.notices')).toContainText('Bad.scl: line 3');
  await app.setKnob('A4', '418');
  await app.expectAccessible();

  await untilStored(app);
  await app.reload();
  await expectPitch(app, 63, 1425);
  await button(app, 'Clear the tuning').click();
  await expectPitch(app, 72, 1900);
});

test('a device’s exclusive messages last through a lost output, and a take keeps them', async ({ app }) => {
  await app.open(toneFile());
  await app.midi(gsPart(0, 0x16, 0x4c));
  await app.loseOutput();
  await expectPitch(app, 60, 2000);

  // On a slow network too, the take is the open song by the time that it shows.
  await app.page.route(/open-song/, (route) => void setTimeout(() => route.continue(), 700));
  await button(app, 'Record a take').click();
  await app.midi([0x90, 60, 100]);
  await app.listen(32768);
  await app.midi(GS_RESET, [0x90, 55, 100]);
  await app.listen(32768);
  await button(app, 'Stop recording').click();
  await expect(button(app, 'Play Take 1')).toBeVisible();
  await expect.poll(async () => JSON.stringify(await readStore(app, 'shelves'))).toContain('[144,55,100]');
  await app.reload();
  const sound = await app.record(async () => {
    await button(app, 'Play Take 1').click();
    await expect(button(app, 'Pause Take 1')).toBeVisible();
    await expect(button(app, 'Play Take 1')).toBeVisible();
  });
  const pitches = Array.from({ length: sound.left.length >> 12 }, (_, index) =>
    Math.round(pitchHz({ ...sound, left: sound.left.subarray(4096 * index, 4096 * (index + 1)) })),
  );
  expect(pitches).toEqual(expect.arrayContaining([2000, Math.round(1000 * 2 ** (-5 / 12))]));
});
