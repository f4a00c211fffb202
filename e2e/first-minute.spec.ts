// What a newcomer does first, with nothing but what the first screen offers.
import { expect, test, type App } from './support/app';
import { button, pointIn, signalFile } from './support/editing';
import { fingers, mouseHands, pad, PHONE, type Hands } from './support/hands';
import { levelDb, peakDb, type Sound } from './support/measure';
import { plugInSinger } from './support/singer';

/** From the first frame that can be heard to the last, or a part of that, in seconds. */
function sounding(sound: Sound, from = 0, to = Infinity): Sound {
  const isHeard = (value: number) => Math.abs(value) > 1e-4;
  const [first, last] = [sound.left.findIndex(isHeard), sound.left.findLastIndex(isHeard)];
  const cut = (side: Float32Array) =>
    side.subarray(first, last + 1).subarray(from * sound.sampleRate, to * sound.sampleRate);
  return { ...sound, left: cut(sound.left), right: cut(sound.right) };
}

const secondsOf = ({ left, sampleRate }: Sound) => left.length / sampleRate;

async function chopAndPlay(app: App, hands: Hands) {
  const { page } = app;
  // Hits that are unevenly spaced, each with a pitch of its own and still ringing when the next comes.
  const hits = [0, 0.3, 0.45, 0.8, 1, 1.25].map((seconds, i) => ({ seconds, hz: 400 + 350 * i }));
  const file = await signalFile('break.wav', 1.5, (time) => {
    const { seconds, hz } = hits.findLast(({ seconds }) => seconds <= time)!;
    return 0.6 * Math.exp(-12 * (time - seconds)) * Math.sin(2 * Math.PI * hz * (time - seconds));
  });
  await hands.bring(file);
  await expect(app.soundName).toHaveText(/break/);
  await hands.press(button(app, 'Chop'));
  await expect(pad(page, 'A6')).toHaveText('Slice 6');
  await expect(pad(page, 'A7')).toHaveText('');
  await app.ready();

  const tonesOf = (sound: Sound) => hits.map(({ hz }) => hz).filter((hz) => levelDb(sound, hz) > -55);
  for (const index of [0, 2, 4]) {
    const recorded = await app.record(async () => {
      await hands.press(pad(page, `A${index + 1}`));
      await app.listen(24_000);
    });
    const slice = sounding(recorded);
    expect(tonesOf(slice)).toEqual([hits[index].hz]);
    expect(Math.abs(secondsOf(slice) - (hits[index + 1].seconds - hits[index].seconds))).toBeLessThan(0.011);
    expect(peakDb(sounding(recorded, 0, 0.011))).toBeCloseTo(peakDb(slice), 1);
  }
  await expect(page.getByRole('region', { name: 'Slice 5' })).toBeAttached();
  const both = await app.record(() => hands.hold(['Slice 1, pad A1', 'Slice 4, pad A4'], () => app.listen()));
  expect(tonesOf(sounding(both))).toEqual([hits[0].hz, hits[3].hz]);
}

async function sampleAndPlayChord(app: App, hands: Hands) {
  const { page } = app;
  const [COUGH_HZ, SUNG_HZ] = [1900, 500];
  const sing = await plugInSinger(page);
  await hands.press(button(app, 'Record a sample'));
  await expect(button(app, 'Start recording')).toBeEnabled();
  await hands.hold(['D4'], () => expect(page.getByLabel('Record onto', { exact: true })).toHaveValue('62'));
  await hands.press(button(app, 'Start recording'));
  await sing({ hz: COUGH_HZ, seconds: 0.3 }, { hz: SUNG_HZ, seconds: 1.2 });
  await hands.press(button(app, 'Stop and use it'));
  await expect(page.getByText('D4 plays it as it was')).toBeVisible();
  await app.expectSilence();

  const play = (...keys: string[]) =>
    app.record(async () => {
      await hands.hold(keys, () => app.listen(14_400));
      await app.listen(keys.length > 1 ? 28_800 : 128);
    });
  expect(levelDb(sounding(await play('D4'), 0, 0.2), COUGH_HZ)).toBeGreaterThan(-25);

  const start = await pointIn(app.slider('Start marker').getByText('Start'), 0.5, 0.5);
  const { x } = await pointIn(page.getByRole('img', { name: /^Waveform of/ }), 0.35, 0);
  await hands.drag(start, { ...start, x });
  await app.slider('Reverb').scrollIntoViewIfNeeded();
  const knob = await pointIn(app.slider('Reverb'), 0.5, 0.5);
  await hands.drag(knob, { ...knob, y: knob.y - 80 });
  await app.ready();

  const chord = await play('D4', 'F4', 'A4');
  const [attack, tail] = [sounding(chord, 0, 0.2), sounding(chord, secondsOf(sounding(chord)) - 0.25)];
  for (const ratio of [0, 3, 7].map((semitones) => 2 ** (semitones / 12))) {
    expect(levelDb(attack, SUNG_HZ * ratio)).toBeGreaterThan(-30);
    expect(levelDb(attack, COUGH_HZ * ratio)).toBeLessThan(-60);
  }
  // Well after the keys were let go the room still rings, and differently on each side of a mono recording.
  expect(peakDb(sounding(chord, secondsOf(sounding(chord)) - 0.1))).toBeGreaterThan(-60);
  const sides = { ...tail, left: tail.left.map((value, i) => value - tail.right[i]) };
  expect(peakDb(sides)).toBeGreaterThan(peakDb(tail) - 12);
}

const DEVICES = [
  { name: 'by mouse', options: {}, handsOf: async (app: App) => mouseHands(app) },
  { name: 'on a phone', options: PHONE, handsOf: fingers },
];

for (const { name, options, handsOf } of DEVICES) {
  test.describe(name, () => {
    test.use(options);
    test('a break is chopped, and its slices are played from pads', async ({ app }) =>
      chopAndPlay(app, await handsOf(app)));
    test('a sound is recorded onto a key, trimmed, and played as a chord in a room', async ({ app }) =>
      sampleAndPlayChord(app, await handsOf(app)));
  });
}
