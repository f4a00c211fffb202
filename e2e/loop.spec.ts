import { readSong, writeSong } from '../src/formats/midi-file';
import { expect, test, type App } from './support/app';
import { button, downloadBy, soundOf } from './support/exports';
import { toneFile } from './support/files';
import { levelDb, type Sound } from './support/measure';
import { readStore } from './support/stored';

/** The tone's pitch on C4 and on C5, and the metronome's on a plain beat. */
const [LOW, HIGH, CLICK] = [1000, 2000, 1320];
/** Two bars, and a sixteenth, at 300 bpm. */
const [LOOP_SECONDS, STEP_SECONDS] = [1.6, 0.05];

const status = ({ page }: App) => page.getByRole('region', { name: 'Loop' }).getByRole('status');
const peakOf = (values: Float32Array) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** The amplitude of one pitch in each millisecond, over the 6 ms around it. The sound's end runs on into its start. */
function envelopeOf({ left, sampleRate }: Sound, hz: number) {
  const half = Math.round(0.003 * sampleRate);
  return Float32Array.from({ length: (1000 * left.length) / sampleRate }, (_, ms) => {
    let [real, imaginary] = [0, 0];
    for (let i = -half; i < half; i++) {
      const value = left.at((Math.round((ms * sampleRate) / 1000) + i) % left.length)!;
      const weighed = value * (1 + Math.cos((Math.PI * i) / half));
      real += weighed * Math.cos((2 * Math.PI * hz * i) / sampleRate);
      imaginary += weighed * Math.sin((2 * Math.PI * hz * i) / sampleRate);
    }
    return Math.hypot(real, imaginary) / half;
  });
}

/** Where a pitch rises fastest, and by how much. */
function onsetOf(sound: Sound, hz: number) {
  const envelope = envelopeOf(sound, hz);
  const rises = envelope.map((_, ms) => envelope[(ms + 2) % envelope.length] - envelope.at(ms - 2)!);
  const rise = Math.max(...rises);
  return { seconds: rises.indexOf(rise) / 1000, rise };
}

const DEVICES = {
  mouse: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

for (const [name, device] of Object.entries(DEVICES)) {
  test.describe(name, () => {
    test.use(device);

    test('two bars are looped in time, given a second pass, and exported without a seam', async ({
      app,
      page,
    }) => {
      const how = name === 'phone' ? 'tap' : 'click';
      const browser = await page.context().newCDPSession(page);
      async function strike(key: string) {
        const [x, y] = await app.pointOnKey(key);
        if (how === 'click') return page.mouse.click(x, y, { delay: 60 });
        await browser.send('Input.synthesizeTapGesture', { x, y, duration: 60, gestureSourceType: 'touch' });
      }
      await app.open(toneFile({ amplitude: 0.25 }));
      await page.getByRole('tab', { name: 'Loop' })[how]();
      await app.setKnob('Tempo', '300');
      const counting = await app.record(async () => {
        await button(app, 'Record loop')[how]();
        await expect(status(app)).toContainText('Play now');
      });
      expect(peakOf(envelopeOf(counting, CLICK))).toBeGreaterThan(0.05);
      await strike('C4');
      await button(app, 'Overdub')[how]();
      await strike('C5');
      await button(app, 'Finish pass')[how]();
      await expect(status(app)).toContainText('Playing 2 passes');

      // The key that was struck dies away. Then each time round is the one before, to the frame.
      await app.listen();
      const heard = await app.record(async () => {
        const end = 2 * LOOP_SECONDS + (await page.evaluate(() => window.speakers.context().currentTime));
        await page.getByRole('tab', { name: 'Play' })[how]();
        await page.waitForFunction((seconds) => window.speakers.context().currentTime > seconds, end);
      });
      const frames = Math.round(LOOP_SECONDS * heard.sampleRate);
      const [first, second] = [0, frames].map((from) => heard.left.subarray(from, from + frames));
      expect(second.length).toBe(frames);
      expect(peakOf(first.map((value, i) => value - second[i])) / peakOf(first)).toBeLessThan(0.02);
      for (const hz of [LOW, HIGH]) expect(onsetOf({ ...heard, left: first }, hz).rise).toBeGreaterThan(0.03);

      await app.setKnob('Reverb', '30');
      await button(app, 'Stop loop')[how]();
      await page.getByRole('tab', { name: 'Loop' })[how]();
      await button(app, 'Export WAV…')[how]();
      const wav = await soundOf(await downloadBy(app, 'Export', how));
      expect(wav.left.length).toBe(frames);
      for (const { seconds, rise } of [LOW, HIGH].map((hz) => onsetOf(wav, hz))) {
        expect(rise).toBeGreaterThan(0.03);
        expect(Math.abs(seconds - STEP_SECONDS * Math.round(seconds / STEP_SECONDS))).toBeLessThan(0.0035);
      }
      // The room still rings at the end, and bends no more on its way into the start than it did before.
      const end = Float32Array.of(...wav.left.slice(-200), wav.left[0]);
      const bends = end.subarray(2).map((value, i) => value - 2 * end[i + 1] + end[i]);
      expect(peakOf(end)).toBeGreaterThan(1e-5);
      expect(Math.abs(bends.at(-1)!)).toBeLessThan(1.5 * peakOf(bends.subarray(0, -1)));
    });
  });
}

test('a loop keeps its tempo and its passes through another sound, a lost output and a reload', async ({
  app,
  page,
}) => {
  await app.showTab('Loop');
  await app.connectMidi();
  await app.setKnob('Tempo', '300');
  await page.getByLabel('Bars').selectOption('1');
  await page.getByLabel('Count-in').selectOption('None');
  await button(app, 'Record loop').click({ button: 'right' });
  await app.midi([0xb0, 80, 127], [0xb0, 80, 0]);
  await expect(status(app)).toContainText('Play now');
  await app.midi([0x90, 60, 100]);
  await expect(status(app)).toContainText('Playing 1 pass');
  await page.keyboard.press('n');
  await expect(status(app)).toContainText('Overdubbing');
  await app.midi([0x90, 72, 100], [0x80, 72, 0]);
  await expect(page.getByRole('img', { name: '2 notes in 4 beats' })).toBeVisible();
  await button(app, 'Undo pass').click();
  await button(app, 'Stop').click();
  await app.midi([0x80, 60, 0]);
  await button(app, 'Play loop').click();

  await app.open(toneFile());
  await app.loseOutput();
  await app.expectPitch(LOW);
  await expect(app.slider('Tempo')).toHaveAttribute('aria-valuenow', '300');
  await page.keyboard.press('Escape');
  await expect(button(app, 'Play loop')).toBeVisible();
  await app.expectSilence();

  await expect
    .poll(async () => Object.values(await readStore(app, 'shelves')))
    .toContainEqual(
      expect.objectContaining({ loop: expect.objectContaining({ passes: [expect.anything()] }) }),
    );
  await app.reload();
  await app.showTab('Loop');
  const { song } = await readSong(await downloadBy(app, 'Save as MIDI'));
  expect([song.tempos, song.seconds]).toEqual([[{ seconds: 0, tempoBpm: 300 }], 0.8]);
  expect(song.events.filter(({ midi }) => midi[0] === 0x90).map(({ midi }) => midi[1])).toEqual([60]);
  await button(app, 'Clear').click();
  await button(app, 'Bring back what was undone or cleared').click();
  await button(app, 'Keep as take').click();
  await app.showTab('Takes');
  await expect(button(app, 'Delete Take 1')).toBeVisible();
});

test('a take counts in, and holds the tempo, the effects and the oscillator but not the click', async ({
  app,
  page,
}) => {
  await app.open(toneFile());
  await app.connectMidi();
  await app.showTab('Takes');
  await app.setKnob('Tempo', '300');
  for (const name of ['Metronome', 'Count in']) await page.getByRole('switch', { name }).click();
  const heard = await app.record(async () => {
    await button(app, 'Record a take').click();
    await expect(button(app, 'Stop recording')).toHaveText(/0:0/);
    await app.setKnob('Tempo', '200');
    await app.midi([0x90, 72, 1], [0x80, 72, 0]);
    await button(app, 'Stop recording').click();
  });
  const { song } = await readSong(await downloadBy(app, 'Save as MIDI'));
  const valuesOf = (id: string) => [
    ...new Set(song.events.filter(({ control }) => control === id).map(({ value }) => value)),
  ];
  expect(['tempoBpm', 'reverbAmount', 'delaySync', 'lfoSync'].map(valuesOf)).toEqual([
    [300, 200],
    [0],
    ['off'],
    ['off'],
  ]);
  expect(song.seconds).toBeLessThan(heard.left.length / heard.sampleRate - 0.8);
  await button(app, 'Export WAV…').click();
  const wav = await soundOf(await downloadBy(app, 'Export'));
  const [heardClick, exportedClick] = [heard, wav].map((sound) => peakOf(envelopeOf(sound, CLICK)));
  expect([heardClick > 0.05, exportedClick < 0.001]).toEqual([true, true]);
});

test('a song sets the tempo, and its channels are muted and soloed as it plays and in its export', async ({
  app,
}) => {
  const events = [60, 72].map((key, channel) => ({ seconds: 0, midi: [0x90 | channel, key, 100] }));
  const bytes = writeSong({ name: 'Duet', events, seconds: 30, metre: { tempoBpm: 90, beatsPerBar: 4 } });
  const pitchesIn = (sound: Sound) => [LOW, HIGH].filter((hz) => levelDb(sound, hz) > -60);
  await app.open(toneFile({ amplitude: 0.25 }));
  await app.open({ name: 'duet.mid', mimeType: 'audio/midi', buffer: Buffer.from(bytes) });
  await expect(app.slider('Tempo')).toHaveAttribute('aria-valuenow', '90');
  await button(app, 'Mute channel 2').click();
  await expect.poll(async () => pitchesIn(await app.listen(4096))).toEqual([LOW]);
  await button(app, 'Solo channel 2').click();
  await button(app, 'Back to the start').click();
  await expect.poll(async () => pitchesIn(await app.listen(4096))).toEqual([HIGH]);
  await button(app, 'Export WAV…').click();
  const wav = await soundOf(await downloadBy(app, 'Export'));
  expect(pitchesIn({ ...wav, left: wav.left.subarray(8192, 16384) })).toEqual([HIGH]);
});
