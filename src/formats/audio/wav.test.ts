import { describe, expect, test } from 'vitest';
import { aiff, be, bigChunk, chunk, fileOf, floatWav, fmt, join, le, smpl, wav } from '../testing/files';
import { wave64 } from '../testing/containers';
import { decodeAudio } from '../testing/decode';

const decode = (bytes: Uint8Array) => decodeAudio(fileOf('take.wav', bytes));
const valuesOf = async (bytes: Uint8Array) => (await decode(bytes)).channels.map((channel) => [...channel]);

const VALUES = [0.5, -0.25, -1, 0];
const pcm = (bytes: number) => VALUES.map((value) => value * 2 ** (8 * bytes - 1));
const DATA = chunk('data', le(2, ...pcm(2)));
const extensible = (tag: number, validBits: number) =>
  join(le(2, 22, validBits), le(4, 4, tag), Buffer.alloc(12));
const doubles = new Uint8Array(Float64Array.from(VALUES).buffer);

describe('WAV', () => {
  test.each([
    ['8 bits', wav(fmt({ bits: 8 }), chunk('data', [192, 96, 0, 128]))],
    ['16 bits', wav(fmt(), DATA)],
    ['20 bits in three bytes', wav(fmt({ bits: 20 }), chunk('data', le(3, ...pcm(3))))],
    ['24 bits', wav(fmt({ bits: 24 }), chunk('data', le(3, ...pcm(3))))],
    ['24 bits high in four bytes', wav(fmt({ bits: 24, block: 4 }), chunk('data', le(4, ...pcm(4))))],
    [
      'extensible 32 bits',
      wav(fmt({ tag: 0xfffe, bits: 32, extra: extensible(1, 32) }), chunk('data', le(4, ...pcm(4)))),
    ],
    [
      'extensible doubles',
      wav(fmt({ tag: 0xfffe, bits: 64, extra: extensible(3, 64) }), chunk('data', doubles)),
    ],
    ['floats', floatWav(VALUES)],
    ['a wrong block size', wav(fmt({ block: 1 }), DATA)],
    [
      'big-endian',
      bigChunk(
        'RIFX',
        'WAVE',
        bigChunk('fmt ', be(2, 1, 1), be(4, 44100, 0), be(2, 2, 16)),
        bigChunk('data', be(2, ...pcm(2))),
      ),
    ],
    ['an odd chunk with its pad byte', wav(chunk('bext', 'odd'), fmt(), DATA)],
    ['an odd chunk without it', wav('bext', le(4, 3), 'odd', fmt(), DATA)],
    ['the format after the data', wav(DATA, fmt())],
    ['tags after the data', wav(fmt(), DATA, chunk('LIST', 'INFOtext'), 'stray')],
    ['sizes left at 0', join('RIFF', le(4, 0), 'WAVE', fmt(), 'data', le(4, 0), le(2, ...pcm(2)))],
    [
      'sizes left at their largest',
      join('RIFF', le(4, -1), 'WAVE', fmt(), 'data', le(4, -1), le(2, ...pcm(2))),
    ],
    [
      'RF64',
      join(
        'RF64',
        le(4, -1),
        'WAVE',
        chunk('ds64', le(4, 0, 0, 8, 0, 4, 0, 0)),
        fmt(),
        'data',
        le(4, -1),
        le(2, ...pcm(2)),
        chunk('LIST', 'INFO'),
      ),
    ],
    ['an ID3 tag in front', join('ID3', [4, 0, 0, 0, 0, 1, 2], Buffer.alloc(130), wav(fmt(), DATA))],
  ])('reads %s', async (_, bytes) => {
    const { sampleRate, channels, warnings } = await decode(bytes);
    expect([sampleRate, [...channels[0]], warnings]).toEqual([44100, VALUES, []]);
  });

  test('finds 24 bits that were put in the low bytes', async () => {
    const bytes = wav(fmt({ bits: 24, block: 4 }), chunk('data', le(4, 0x400001, 0xc00000, -0x200000)));
    expect(await valuesOf(bytes)).toEqual([[0.5 + 2 ** -23, -0.5, -0.25]]);
  });

  test('expands both laws of G.711 to their largest and smallest steps', async () => {
    const law = (tag: number, codes: number[]) => valuesOf(wav(fmt({ tag, bits: 8 }), chunk('data', codes)));
    expect(await law(7, [0x80, 0x00, 0xfe])).toEqual([[32124 / 32768, -32124 / 32768, 8 / 32768]]);
    expect(await law(6, [0xaa, 0x2a, 0xd5])).toEqual([[32256 / 32768, -32256 / 32768, 8 / 32768]]);
  });

  test('keeps every channel apart', async () => {
    expect(await valuesOf(wav(fmt({ channels: 4 }), DATA))).toEqual(VALUES.map((value) => [value]));
  });

  test('keeps the whole frames of a cut recording, and says so', async () => {
    const { channels, warnings } = await decode(wav(fmt(), DATA).subarray(0, -3));
    expect([...channels[0]]).toEqual(VALUES.slice(0, 2));
    expect(warnings).toEqual([expect.stringMatching(/^take.wav: the file is cut off/)]);
  });

  test('zeroes what is not a number, and keeps floats over full scale', async () => {
    const { channels, warnings } = await decode(floatWav([NaN, 1.5, Infinity, -Infinity]));
    expect([...channels[0]]).toEqual([0, 1.5, 0, 0]);
    expect(warnings).toEqual([expect.stringMatching(/set to zero/)]);
  });

  test.each([
    [wav(fmt({ tag: 0x31 }), DATA), /GSM 6.10 is not supported/],
    [wav(fmt({ tag: 0x1234 }), DATA), /0x1234 is not supported/],
    [wav(fmt({ tag: 3, bits: 16 }), DATA), /16-bit float/],
    [wav(fmt({ bits: 24, block: 4 }), chunk('data', le(4, 0x4a123456))), /Cool Edit/],
    [wav(fmt({ rate: 0 }), DATA), /impossible sample rate/],
    [wav(fmt({ channels: 0 }), DATA), /no channels/],
    [wav(fmt({ channels: 1000 }), DATA), /too many channels/],
    [wav(fmt(), chunk('data'), chunk('LIST', 'INFO')), /holds no audio/],
    [wav(fmt()), /ends before its audio/],
    [join('wvpk', le(4, 0)), /the WavPack format/],
    [join(), /is empty/],
  ])('refuses by name: %#', async (bytes, reason) => {
    await expect(decode(bytes)).rejects.toMatchObject({
      name: 'FileError',
      fileName: 'take.wav',
      reason: expect.stringMatching(reason),
    });
  });
});

describe('root and loop', () => {
  const silence = new Float32Array(100);
  const inst = (note: number, cents: number) => chunk('inst', le(1, note, cents, 0, 0, 127, 1, 127));

  const acid = (flags: number, note: number) =>
    chunk('acid', le(4, flags), le(2, note, 0x8000), Buffer.alloc(16));

  test.each([
    ['the key in acid', [acid(2, 57)], 57, null],
    ['a key without an octave as one from middle C up', [acid(3, 9)], 69, null],
    ['no key from acid unless its flag is set', [acid(5, 57)], null, null],
    ['smpl before acid', [acid(2, 57), smpl(40)], 40, null],
    ['cents of smpl as sharp', [smpl(49, 25)], 49.25, null],
    ['cents of inst as a correction', [inst(49, 25)], 48.75, null],
    ['cents from inst where smpl has none', [smpl(49), inst(49, -10)], 49.1, null],
    [
      'the last frame as part of the loop',
      [smpl(60, 0, [0, 10, 19])],
      60,
      { start: 10, end: 20, type: 'forward' },
    ],
    ['a ping-pong loop', [smpl(60, 0, [1, 10, 19])], 60, { start: 10, end: 20, type: 'pingpong' }],
    [
      'a loop past the data as clamped',
      [smpl(60, 0, [2, 10, 500])],
      60,
      { start: 10, end: 100, type: 'backward' },
    ],
    ['placeholders as nothing', [smpl(0, 0, [0, 5, 5])], null, null],
    ['slices and loops beyond the end as nothing', [smpl(60, 0, [1024, 0, 50], [0, 200, 300])], 60, null],
  ])('takes %s', async (_, chunks, root, loop) => {
    expect(await decode(floatWav(silence, ...chunks))).toMatchObject({ root, loop });
  });

  test.each([
    ['Bass A1.wav', 57, 33],
    ['Bass A1.wav', 60, null],
    ['Bass A1.wav', 62, 62],
  ])('%s with the acid key %i stores the root %s', async (name, key, root) => {
    expect((await decodeAudio(fileOf(name, floatWav(silence, acid(2, key))))).root).toBe(root);
  });

  test('follows the markers of an AIFF file, whose cents are a correction', async () => {
    const marks = bigChunk('MARK', be(2, 2, 7), be(4, 10), '\x02ab\0', be(2, 9), be(4, 20), '\x01c');
    const instrument = bigChunk('INST', le(1, 60, -5, 0, 127, 1, 127), be(2, 0, 2, 7, 9, 0, 0, 0));
    const decoded = await decode(aiff({ frames: 100 }, Buffer.alloc(200), marks, instrument));
    expect(decoded).toMatchObject({ root: 60.05, loop: { start: 10, end: 20, type: 'pingpong' } });
  });
});

describe('Wave64', () => {
  const EMPTY = wave64(fmt(), chunk('data'));
  const SOUND = le(2, ...pcm(2));

  test.each([
    ['an odd chunk before the audio', wave64(fmt(), chunk('bext', 'odd'), DATA)],
    ['doubles', wave64(fmt({ tag: 0xfffe, bits: 64, extra: extensible(3, 64) }), chunk('data', doubles))],
    ['a size left at 0', join(EMPTY, SOUND)],
    ['what sox writes to a pipe', join(EMPTY, EMPTY, SOUND, EMPTY)],
    ['a size left at its largest', join(EMPTY.subarray(0, -8), le(4, -1, 2 ** 31 - 1), SOUND)],
  ])('reads %s', async (_, bytes) => {
    const { sampleRate, channels, warnings } = await decode(bytes);
    expect([sampleRate, [...channels[0]], warnings]).toEqual([44100, VALUES, []]);
  });

  test('reads ADPCM and the sampler chunk as WAV does', async () => {
    const parts = [fmt({ tag: 0x11, bits: 4, block: 8 }), DATA, smpl(50, 25, [0, 2, 6])];
    const decoded = await decode(wave64(...parts));
    expect(decoded).toEqual(await decode(wav(...parts)));
    expect(decoded).toMatchObject({ root: 50.25, loop: { start: 2, end: 7 } });
  });

  test('says that it is cut off', async () => {
    expect((await decode(wave64(fmt(), DATA).subarray(0, -3))).warnings).toEqual([
      expect.stringContaining('cut off'),
    ]);
  });
});

describe('AIFF', () => {
  test.each([
    ['8 bits', aiff({ frames: 4, bits: 8 }, be(1, ...pcm(1)))],
    ['12 bits', aiff({ frames: 4, bits: 12 }, be(2, ...pcm(2)))],
    ['24 bits', aiff({ frames: 4, bits: 24 }, be(3, ...pcm(3)), bigChunk('ID3 ', 'picture'))],
    ['sowt', aiff({ frames: 4, type: 'sowt' }, le(2, ...pcm(2)))],
    ['fl64', aiff({ frames: 4, type: 'FL64' }, Buffer.from(doubles).swap64())],
    ['a stream without sizes', join(aiff({}, []), be(2, ...pcm(2)))],
  ])('reads %s', async (_, bytes) => {
    const { sampleRate, channels, warnings } = await decode(bytes);
    expect([sampleRate, [...channels[0]], warnings]).toEqual([44100, VALUES, []]);
  });

  test('refuses other compression by name', async () => {
    await expect(decode(aiff({ type: 'MAC3' }, [1, 2]))).rejects.toThrow('"MAC3" is not supported');
    await expect(decode(aiff({ type: 'able' }, [1, 2]))).rejects.toThrow('encrypted Ableton sample');
  });
});
