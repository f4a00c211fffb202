import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeAudio } from '../testing/decode';
import { fileOf, fixture, join, watchedFile } from '../testing/files';
import { openAudio } from './decode';

const ideal = (frame: number) => 0.5 * Math.sin(2 * Math.PI * (200 + (50 * frame) / 48000) * (frame / 48000));

// One frame out of place would be an error of 0.013 at the start, and 0.039 at the end.
const SWEEPS = [
  ['sweep.flac', 192000, 2 ** -16 + 1e-9],
  ['sweep.ogg', 192000, 0.025],
  ['sweep.opus', 192000, 0.025],
  ['sweep.mp3', 192000, 0.03],
  ['sweep.aifc', 72000, 0.005],
  ['sweep.webm', 192000, 0.025],
  ['sweep.m4a', 36000, 2 ** -16 + 1e-9],
  ['sweep.oga', 48000, 2 ** -16 + 1e-9],
] as const;

test.each(SWEEPS)('%s follows its sweep through every segment', async (name, frames, tolerance) => {
  const { channels, warnings } = await decodeAudio(fileOf(name, fixture(name)));
  const errors = channels[0].map((value, frame) => Math.abs(value - ideal(frame))).subarray(2000, -2000);
  expect([channels[0].length, warnings]).toEqual([frames, []]);
  expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(tolerance);
});

test('Vorbis gives the same audio in WebM as in Ogg, through every segment', async () => {
  const [[inOgg], [inWebm]] = await Promise.all(
    ['sweep.ogg', 'sweep-vorbis.webm'].map(
      async (name) => (await decodeAudio(fileOf(name, fixture(name)))).channels,
    ),
  );
  expect(inOgg.findIndex((value, frame) => !(Math.abs(value - inWebm[frame]) < 1e-6))).toBe(-1);
});

const flac = fixture('sweep.flac');
const damagedFlac = Buffer.from(flac).fill(0x55, 20_000, 21_000);

test.each([
  ...SWEEPS.map(([name]) => [name, fixture(name)] as const),
  ['a damaged FLAC', damagedFlac] as const,
])('any stretch of %s has the same bits, in whatever order it is read', async (name, bytes) => {
  const [whole] = (await decodeAudio(fileOf(name, bytes))).channels;
  const stretch = fc.tuple(fc.noBias(fc.nat(whole.length - 1)), fc.integer({ min: 1, max: 9000 }));
  const property = fc.asyncProperty(fc.array(stretch, { minLength: 3, maxLength: 3 }), async (stretches) => {
    const audio = await openAudio(fileOf(name, bytes));
    for (const [from, length] of stretches) {
      const { first, channels } = await audio.decode(from, Math.min(whole.length, from + length));
      const end = Math.min(whole.length, first + channels[0].length);
      expect(first <= from && from < end).toBe(true);
      expect(whole.subarray(first, end).findIndex((value, i) => value !== channels[0][i])).toBe(-1);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 4 });
});

test('a FLAC stream that was cut from the middle of another starts at its first frame', async () => {
  const [whole] = (await decodeAudio(fileOf('whole.flac', flac))).channels;
  const headerOf = (number: number) => flac.indexOf(Buffer.from([0xff, 0xf8, 0x3a, 0x08, number]));
  const cut = join(flac.subarray(0, headerOf(0)), flac.subarray(headerOf(10)));
  const [rest] = (await decodeAudio(fileOf('cut.flac', cut))).channels;
  expect(rest.length).toBe(whole.length - 10 * 1152);
  expect(rest.findIndex((value, i) => value !== whole[10 * 1152 + i])).toBe(-1);
});

test('the end of a FLAC file is found without reading the rest', async () => {
  const file = watchedFile('sweep.flac', flac);
  const audio = await openAudio(file, { isHasty: true });
  const { channels } = await audio.decode(191_000, 192_000);
  expect(channels[0][0]).toBeCloseTo(ideal(191_000), 4);
  expect(file.readBytes()).toBeLessThan(0.75 * flac.length);
});
