import { describe, expect, test, vi } from 'vitest';
import type { Audio } from '../../instrument/sample';
import { openFiles } from '../open';
import { readSample } from '../read-sample';
import { be, chunk, context, fileOf, fixture, fmt, join, smpl, wav } from '../testing/files';
import { decodeAudio, decodeSample } from '../testing/decode';

/** The name says nothing, so the content must. */
const decode = (bytes: Uint8Array) => decodeAudio(fileOf('sound.wav', bytes));

/** The largest distance from the tones that the fixtures were made of, within a range of frames. */
function errorOf({ channels }: Audio, from: number, to: number, delay = 0) {
  const ideal = (frame: number, channel: number) =>
    Math.sin((2 * Math.PI * [440, 660][channel] * frame) / 48000) / [2, 4][channel];
  const errors = channels.flatMap((values, channel) =>
    [...values.subarray(from + delay, to + delay)].map((value, index) =>
      Math.abs(value - ideal(from + index, channel)),
    ),
  );
  expect(errors).toHaveLength(2 * (to - from));
  return Math.max(...errors);
}

const damagedAt = (bytes: Buffer, fraction: number) => {
  const at = Math.floor(bytes.length * fraction);
  return Buffer.from(bytes).fill(0x55, at, at + 400);
};

describe('compressed audio', () => {
  // One frame out of place would be an error of 0.029.
  test.each([
    ['tone-16.flac', 12000, 2 ** -16 + 1e-9],
    ['tone-24.flac', 2400, 2 ** -23],
    ['tone.ogg', 12000, 0.02],
    ['tone.opus', 12000, 0.02],
    ['tone.mp3', 12000, 0.028],
    ['tone.w64', 2400, 2 ** -16 + 1e-9],
    ['tone-alac.m4a', 9600, 2 ** -16 + 1e-9],
    ['tone-fragments.m4a', 4800, 2 ** -16 + 1e-9],
    ['tone-alac.caf', 2400, 2 ** -23],
    ['tone-flac.oga', 9600, 2 ** -16 + 1e-9],
    ['tone-flac.mka', 2400, 2 ** -16 + 1e-9],
    ['tone.webm', 12000, 0.02],
    ['tone-video.webm', 12000, 0.02],
  ])('%s has its exact length, in place', async (name, frames, tolerance) => {
    const decoded = await decode(fixture(name));
    expect([decoded.sampleRate, decoded.channels[0].length, decoded.warnings]).toEqual([48000, frames, []]);
    expect(errorOf(decoded, 1000, frames - 1000)).toBeLessThan(tolerance);
  });

  // ffmpeg states neither the delay in the one, nor the padding in either.
  test.each([
    ['tone-opus.caf', 312],
    ['tone-vorbis.webm', 0],
  ])('%s follows its tone', async (name, delay) => {
    expect(errorOf(await decode(fixture(name)), 1000, 11000, delay)).toBeLessThan(0.02);
  });

  test.each(['tone-ima.wav', 'tone-ms.wav', 'tone-ima4.aifc'])('%s follows its tone', async (name) => {
    expect(errorOf(await decode(fixture(name)), 100, 2400)).toBeLessThan(0.01);
  });

  test.each([
    ['tone.ogg', 0x674f],
    ['tone.mp3', 0x55],
  ])('reads %s inside a WAV, with its root', async (name, tag) => {
    const decoded = await decode(wav(fmt({ tag }), chunk('data', fixture(name)), smpl(57)));
    expect([decoded.root, decoded.channels]).toEqual([57, (await decode(fixture(name))).channels]);
  });

  test('starts an MP3 that does not state its delay where its sound starts', async () => {
    const opened = await openFiles([fileOf('tone.mp3', fixture('tone-bare.mp3'))], context);
    const { start } = opened.kind === 'patch' ? opened.patch.instrument.zones[0] : { start: NaN };
    expect(start).toBeGreaterThan(900);
    expect(start).toBeLessThanOrEqual(1105);
    expect(errorOf(await decode(fixture('tone-bare.mp3')), 1000, 11000, 1105)).toBeLessThan(0.028);
  });

  test('finds an MP3 behind padding, and ignores a tag after it', async () => {
    const decoded = await decode(
      join(Buffer.alloc(700), fixture('tone-bare.mp3'), 'TAG', Buffer.alloc(125, 0xff)),
    );
    expect(decoded).toEqual(await decode(fixture('tone-bare.mp3')));
  });

  test('reads the loop in Vorbis comments', async () => {
    expect((await decode(fixture('tone.ogg'))).loop).toEqual({ start: 1200, end: 3600, type: 'forward' });
  });

  test.each(['tone-16.flac', 'tone.ogg', 'tone.opus', 'tone.mp3', 'tone-flac.oga'])(
    'keeps what it can of a cut or damaged %s',
    async (name) => {
      const bytes = fixture(name);
      const cut = await decode(bytes.subarray(0, Math.floor(bytes.length * 0.93)));
      expect(cut.warnings).toEqual([expect.stringContaining('cut off')]);
      expect(errorOf(cut, 1000, 4000)).toBeLessThan(0.028);
      const damaged = await decode(damagedAt(bytes, name === 'tone.ogg' ? 0.8 : 0.6));
      expect(damaged.warnings).toContainEqual(expect.stringMatching(/damaged|cut off/));
      expect(errorOf(damaged, 1000, 2000)).toBeLessThan(0.028);
    },
  );
});

describe('Apple Lossless in MP4', () => {
  const m4a = fixture('tone-alac.m4a');

  test('leaves silence for a damaged packet, and keeps what follows in place', async () => {
    const decoded = await decode(damagedAt(m4a, 0.6));
    expect(decoded.warnings).toEqual([expect.stringContaining('damaged')]);
    expect(decoded.channels[0].subarray(4096, 8192)).toEqual(new Float32Array(4096));
    expect(errorOf(decoded, 8192, 9600)).toBeLessThan(2 ** -15);
  });

  test('plays what its edit list leaves', async () => {
    const trimmed = Buffer.from(m4a);
    be(4, 100, 1000).copy(trimmed, m4a.indexOf('elst') + 12);
    const { channels } = await decode(m4a);
    expect((await decode(trimmed)).channels).toEqual(channels.map((values) => values.slice(1000, 5800)));
  });

  test('keeps the whole fragments of a cut file, and refuses one without its index', async () => {
    const cut = await decode(fixture('tone-fragments.m4a').subarray(0, -300));
    expect([cut.channels[0].length, cut.warnings]).toEqual([4096, [expect.stringContaining('cut off')]]);
    await expect(decode(m4a.subarray(0, 5000))).rejects.toThrow('sound.wav: the MP4 file is cut off');
  });
});

describe('FLAC', () => {
  const flac = fixture('tone-16.flac');
  /** The length has 36 bits, which end at byte 26. */
  const withLength = (frames: number) => join(flac.subarray(0, 22), be(4, frames), flac.subarray(26));

  test('keeps what follows a damaged frame in place', async () => {
    expect(errorOf(await decode(damagedAt(flac, 0.4)), 9000, 12000)).toBeLessThan(2 ** -15);
  });

  test('finds its length where the header states none', async () => {
    expect(await decode(withLength(0))).toEqual(await decode(flac));
  });

  test('ends with its last frame where the header claims more', async () => {
    expect(await decode(withLength(4e9))).toEqual({
      ...(await decode(flac)),
      warnings: [expect.stringContaining('cut off')],
    });
  });

  test('reads the RIFF chunks that it carries', async () => {
    const block = join('riff', smpl(73, 50, [0, 100, 199]));
    const decoded = await decode(
      join(flac.subarray(0, 42), [2], be(3, block.length), block, flac.subarray(42)),
    );
    expect(decoded).toMatchObject({ root: 73.5, loop: { start: 100, end: 200 } });
  });
});

describe.each(['tone.m4a', 'tone.aac'])('%s', (name) => {
  const file = fileOf(name, fixture(name));

  test('is decoded by the browser at its own rate, and then opens without one', async () => {
    const channels = [Float32Array.of(0.1, 0.2, 0.3), Float32Array.of(0.4, 0.5, 0.6)];
    const decodeNatively = vi.fn(async (_: ArrayBuffer, sampleRate: number) => ({ sampleRate, channels }));
    const { sample, blob } = await readSample(file, { ...context, decodeNatively });
    expect(Buffer.from(decodeNatively.mock.calls[0][0])).toEqual(fixture(name));
    expect(await decodeSample(sample, { [sample.fileId]: blob })).toEqual({ sampleRate: 48000, channels });
  });

  test('is refused by name where nothing can decode it', async () => {
    await expect(decodeAudio(file)).rejects.toThrow(`${name}: AAC can be decoded only in a browser`);
    const decodeNatively = () => Promise.reject(new Error('EncodingError'));
    await expect(decodeAudio(file, { ...context, decodeNatively })).rejects.toThrow(
      'could not decode its AAC',
    );
  });
});
