import { expect, test } from 'vitest';
import { bytesOfBlob, join, noise } from '../testing/files';
import { decodeAudio } from '../testing/decode';
import { WAV_FORMATS, WavEncoder, writeWav, type WavOptions } from './wav-writer';

const roundTrip = (channels: Float32Array[], options: WavOptions) =>
  decodeAudio({ path: 'out.wav', blob: writeWav({ sampleRate: 48000, channels }, options) });
const mean = (values: Float32Array) => values.reduce((sum, value) => sum + value, 0) / values.length;

test.each(WAV_FORMATS)('%s carries its root and loop, and its sizes are right', async (format) => {
  const extras = { root: 57.25, loop: { start: 3, end: 9, type: 'backward' as const } };
  expect(await roundTrip([noise(11)], { format, ...extras })).toMatchObject({
    ...extras,
    sampleRate: 48000,
    warnings: [],
  });
  const bytes = await bytesOfBlob(
    writeWav({ sampleRate: 48000, channels: [noise(11)] }, { format, ...extras }),
  );
  expect([bytes.readUInt32LE(4), bytes.length % 2]).toEqual([bytes.length - 8, 0]);
});

test.each([
  ['s16', 1, 1, 44],
  ['s16', 2, 1, 44],
  ['s16', 3, 0xfffe, 68],
  ['s24', 2, 0xfffe, 68],
  ['f32', 1, 0xfffe, 84],
] as const)(
  '%s in %i channels has format tag %i, and its audio at byte %i',
  async (format, count, tag, at) => {
    const channels = Array.from({ length: count }, () => noise(10));
    const bytes = await bytesOfBlob(writeWav({ sampleRate: 48000, channels }, { format, root: 60 }));
    expect([bytes.readUInt16LE(20), bytes.indexOf('data') + 8]).toEqual([tag, at]);
    expect((await roundTrip(channels, { format })).channels).toHaveLength(count);
  },
);

test('floats are kept bit for bit', async () => {
  const channels = [noise(100), noise(100).map((value) => value * 7)];
  expect((await roundTrip(channels, { format: 'f32' })).channels).toEqual(channels);
});

// Triangular dither makes the error's mean 0 and its power a quarter of a step squared, whatever the signal.
test.each([0, 0.25, 0.5])('dither leaves the same noise on a level of %f steps', async (level) => {
  for (const [format, steps] of [
    ['s16', 2 ** 15],
    ['s24', 2 ** 23],
  ] as const) {
    const { channels } = await roundTrip([new Float32Array(40_000).fill(level / steps)], { format });
    const errors = channels[0].map((value) => value * steps - level);
    expect(Math.abs(mean(errors))).toBeLessThan(0.01);
    expect(mean(errors.map((error) => error ** 2))).toBeCloseTo(0.25, 1.7);
  }
});

test('integers clip and never wrap', async () => {
  const { channels } = await roundTrip([Float32Array.of(1.5, -1.5, 1e9)], { format: 's16' });
  expect([...channels[0]]).toEqual([1 - 2 ** -15, -1, 1 - 2 ** -15]);
});

test('the bytes are the same however the blocks are cut', async () => {
  const channels = [noise(1000), noise(1000).reverse()];
  const encoder = new WavEncoder({ format: 's16', sampleRate: 8000, channelCount: 2 });
  const blocks = [
    [0, 1],
    [1, 333],
    [333, 1000],
  ].map(([from, to]) => encoder.encode(channels.map((channel) => channel.subarray(from, to))));
  const whole = await bytesOfBlob(writeWav({ sampleRate: 8000, channels }, { format: 's16' }));
  expect(join(encoder.header(), ...blocks, encoder.trailer())).toEqual(whole);
  expect(() => encoder.checkLength(2 ** 30)).toThrow('too long for a WAV file');
});
