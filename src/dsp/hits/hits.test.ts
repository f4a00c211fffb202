import { describe, expect, test } from 'vitest';
import { findOnsets, hitsAmong, USUAL_SENSITIVITY } from '.';
import { groove, played, randomFrom } from '../testing/breaks';

const timesOf = (channels: Float32Array[], rate: number, sensitivity = USUAL_SENSITIVITY) =>
  hitsAmong(findOnsets(channels, rate))
    .filter(({ faintness }) => faintness <= sensitivity)
    .map(({ seconds }) => seconds);

/** A slice starts 3.5 ms before its hit and fades in for 2, so this keeps it within 10 ms and its fade clear. */
function expectHits(found: number[], times: number[]) {
  expect(found).toHaveLength(times.length);
  const errorsMs = found.map((seconds, index) => 1000 * (seconds - times[index]));
  expect(errorsMs.filter((error) => error < -6.5 || error > 1.5)).toEqual([]);
}

describe('the hits of a break', () => {
  const treatments: Record<string, (audio: Float32Array, random: () => number) => Float32Array[]> = {
    'as it is': (audio) => [audio],
    'in antiphase': (audio) => [audio, audio.map((value) => -value)],
    'on one side': (audio) => [new Float32Array(audio.length), audio],
    'quiet, over DC and hiss': (audio, random) => [
      audio.map((value) => 0.003 * (value + 0.2 + 0.01 * random())),
    ],
  };
  const rates = [96_000, 22_050, 44_100, 48_000];
  test.each(Object.keys(treatments))('are found %s, from frame 0 or after silence', (name) => {
    const index = Object.keys(treatments).indexOf(name);
    for (const lead of [0, 0.2]) {
      const seed = 10 * index + 10 * lead;
      const random = randomFrom(seed);
      const tempoBpm = 100 + 70 * random();
      const strokes = groove(tempoBpm, 4, seed, lead).map(([at, ...rest]) => [at + lead, ...rest]);
      const audio = played(strokes as never, lead + 240 / tempoBpm, rates[index], seed);
      expectHits(
        timesOf(treatments[name](audio, random), rates[index]),
        strokes.map(([at]) => at as number),
      );
    }
  });

  test('grow fewer with less sensitivity, the softest first', () => {
    const audio = played(
      [
        [0, 'kick', 0],
        [0.3, 'snare', -12],
        [0.6, 'snare', -36],
      ],
      0.9,
      22_050,
      1,
    );
    expect([0.1, 0.4, 0.7].map((sensitivity) => timesOf([audio], 22_050, sensitivity).length)).toEqual([
      1, 2, 3,
    ]);
  });
});

test.each([
  ['snare', 'crash'],
  ['snare', 'openHat'],
  ['snare', 'tom'],
  ['snare', 'boom'],
  ['hat', 'tom'],
  ['hat', 'boom'],
] as const)('a %s is found 20 to 30 dB under a ringing %s', (soft, ringing) => {
  for (let seed = 1; seed <= 4; seed++) {
    const [random, rate] = [randomFrom(seed), seed % 2 ? 44_100 : 22_050];
    const at = 0.15 + 0.2 * random();
    const audio = played(
      [
        [0.02, ringing, 0],
        [at, soft, -20 - 10 * random()],
      ],
      0.5,
      rate,
      seed,
    );
    expectHits(timesOf([audio], rate), [0.02, at]);
  }
});

const wave = (hertz: number, t: number) => Math.sin(2 * Math.PI * hertz * t);
test.each<[string, (t: number, noise: number) => number]>([
  ['noise', (_, noise) => noise],
  ['noise with a deep tremolo', (t, noise) => noise * (1 + wave(5, t + 0.05))],
  ['two tones that beat', (t) => wave(110, t) + wave(114, t)],
  ['a low saw', (t) => ((41 * t) % 1) - 0.5],
  ['a tone that is cut off', (t) => (t < 1.2345 ? wave(55, t) : 0)],
])('a tail of %s has no hit but its first', (_, valueAt) => {
  const random = randomFrom(3);
  const audio = Float32Array.from(
    { length: 44_100 },
    (_, i) => valueAt(i / 22_050, random() - 0.5) * Math.exp(-i / 22_050),
  );
  expectHits(timesOf([audio], 22_050), [0]);
});

test('silence, an offset and a few frames have no hits', () => {
  for (const audio of [new Float32Array(9000), new Float32Array(9000).fill(0.3), new Float32Array(3)])
    expect(timesOf([audio], 48_000, 1)).toEqual([]);
});

test('a soft bell that rings out of silence is no hiss', () => {
  const valueAt = (t: number) => (t < 0.5 ? wave(200, t) * Math.exp(-60 * t) : 0.03 * wave(900, t - 0.5));
  expectHits(
    timesOf([Float32Array.from({ length: 22_050 }, (_, i) => valueAt(i / 22_050))], 22_050),
    [0, 0.5],
  );
});
