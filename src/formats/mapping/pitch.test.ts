import { expect, test } from 'vitest';
import { noise, note } from '../testing/files';
import { detectPitch } from './pitch';

const pitchOf = (...channels: Float32Array[]) => detectPitch({ sampleRate: 44100, channels });
const sweep = (frequencyAt: (seconds: number) => number) => {
  let phase = 0;
  return Float32Array.from({ length: 60_000 }, (_, i) =>
    Math.sin((phase += (2 * Math.PI * frequencyAt(i / 44100)) / 44100)),
  );
};
const centsOff = (pitch: number | null, key: number) => 100 * Math.abs((pitch ?? NaN) - key);

test.each([21, 33.3, 48, 60.45, 69, 84, 96.2, 104, 108])('finds note %f within two cents', (key) => {
  for (const harmonics of [[1], [1, 0.5, 0.33, 0.25], [0.3, 1, 0.5, 0.2]]) {
    expect(centsOff(pitchOf(note(key, { seconds: 0.5, harmonics })), key)).toBeLessThan(2);
  }
});

test('hears a missing fundamental', () => {
  expect(centsOff(pitchOf(note(45, { harmonics: [0, 1, 1, 1] })), 45)).toBeLessThan(2);
});

test('is not misled by silence, an offset, a noisy attack or an empty channel', () => {
  const tone = Float32Array.from(
    [...new Float32Array(50_000), ...noise(900), ...note(57)],
    (value) => value / 100,
  );
  expect(centsOff(pitchOf(new Float32Array(tone.length), tone), 57)).toBeLessThan(2);
  expect(centsOff(pitchOf(note(57).map((value) => value + 0.5)), 57)).toBeLessThan(2);
});

test('finds the centre of a vibrato', () => {
  const tone = sweep((seconds) => 440 * 2 ** ((0.5 * Math.sin(2 * Math.PI * 5.5 * seconds)) / 12));
  expect(centsOff(pitchOf(tone), 69)).toBeLessThan(8);
});

test.each([
  ['noise', noise(30_000)],
  ['silence', new Float32Array(10_000)],
  ['a click', Float32Array.of(0, 1, 0)],
  ['a falling drum', sweep((seconds) => 200 * 2 ** (-2 * seconds))],
  ['a melody', sweep((seconds) => [262, 330, 392, 294][Math.floor(seconds * 3) % 4])],
])('%s has no pitch', (_, channel) => expect(pitchOf(channel)).toBeNull());
