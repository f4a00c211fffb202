import { describe, expect, test } from 'vitest';
import { readSample } from '../../read-sample';
import { decodeAudio, decodeSample } from '../../testing/decode';
import { be, fileOf, join, noise, watchedFile } from '../../testing/files';
import { crcOf } from '../crc';
import { openAudio } from '../decode';

const BLOCK = 1024;
const [crc8, crc16] = [crcOf(8, 0x07), crcOf(16, 0x8005)];
const USUAL = { rate: 48000, channels: 1, bits: 16 };

/** Blocks that are not compressed, and each hold one value: `level`, plus their number. */
function blocks(count: number, { level = 0, first = 0, ...format } = {} as Record<string, number>) {
  const { rate, channels, bits } = { ...USUAL, ...format };
  const frames = Array.from({ length: count }, (_, index) => {
    const number = Buffer.from(String.fromCodePoint(first + index));
    const header = join(
      [0xff, 0xf8, 0xad, ((channels - 1) << 4) | (bits === 16 ? 8 : 12)],
      number,
      be(2, rate),
    );
    const subframe = join([2], Buffer.alloc((BLOCK * bits) / 8, be(bits / 8, level + first + index)));
    const body = join(header, [crc8(header)], ...Array(channels).fill(subframe));
    return join(body, be(2, crc16(body)));
  });
  return Buffer.concat(frames);
}

/** It leaves the sizes of the frames unstated, so that only their numbers tell two streams apart. */
function head(frames: number, format = {}) {
  const { rate, channels, bits } = { ...USUAL, ...format };
  const packed = rate * 4096 + (channels - 1) * 512 + (bits - 1) * 16;
  return join(
    'fLaC',
    [128, 0, 0, 34],
    be(2, BLOCK, BLOCK),
    be(3, 0, 0),
    be(4, packed, frames),
    Buffer.alloc(16),
  );
}

const flac = (count: number, format = {}) => join(head(count * BLOCK, format), blocks(count, format));
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const levelsOf = ([channel]: Float32Array[]) =>
  upTo(Math.ceil(channel.length / BLOCK)).map((block) => channel[block * BLOCK] * 2 ** 15);

async function read(bytes: Uint8Array, isHasty = false) {
  const { channels, warnings } = await decodeAudio(fileOf('a.flac', bytes), { isHasty });
  return { levels: levelsOf(channels), warnings };
}
const only = (words: string) => [expect.stringMatching(new RegExp(`^a\\.flac: .*${words}`))];

describe('a header that understates the length', () => {
  test.each([1, 50 * BLOCK, 99 * BLOCK, 100 * BLOCK - 1])(
    'as %i frames is overruled, also in playing',
    async (frames) => {
      const { sample, blob, warnings } = await readSample(
        fileOf('a.flac', join(head(frames), blocks(100))),
        {},
      );
      expect([sample.frames, warnings]).toEqual([100 * BLOCK, only('understates')]);
      expect(levelsOf((await decodeSample(sample, { [sample.fileId]: blob })).channels)).toEqual(upTo(100));
    },
  );

  test('is named when its end is reached, if it was believed', async () => {
    expect(await read(join(head(50 * BLOCK), blocks(100)), true)).toEqual({
      levels: upTo(50),
      warnings: only('understates.*left out'),
    });
  });
});

describe.each([
  [100, 100],
  [100, 7],
  [40, 300],
  [1, 1],
])('a file of %i blocks with one of %i joined to it', (count, more) => {
  const second = flac(more, { level: 5000 });

  test.each([
    [count * BLOCK, false],
    [count * BLOCK, true],
    [0, false],
  ])('stated as %i frames, in haste %s, is the first and a warning', async (frames, isHasty) => {
    expect(await read(join(head(frames), blocks(count), 'TAG', Buffer.alloc(125), second), isHasty)).toEqual({
      levels: upTo(count),
      warnings: only('a second FLAC stream'),
    });
  });

  test('is never sought into the second', async () => {
    const file = fileOf('a.flac', join(flac(count), second));
    for (const block of upTo(count)) {
      const audio = await openAudio(file, { isHasty: true });
      expect(levelsOf((await audio.decode(block * BLOCK, block * BLOCK + 1)).channels)[0]).toBe(block);
    }
  });
});

describe.each([
  [{ rate: 44100 }, 'a sample rate of 48000 Hz to a sample rate of 44100 Hz'],
  [{ bits: 24 }, 'a depth of 16 bits to a depth of 24 bits'],
  [{ channels: 8 }, '1 channel to 8 channels'],
])('a change to %o', (format, words) => {
  const warnings = only(`changes from ${words} at 1.28 s`);
  const changed = join(blocks(60), blocks(40, { ...format, first: 60 }));

  test.each([0, 60 * BLOCK, 100 * BLOCK])('ends a stream that states %i frames', async (frames) => {
    expect(await read(join(head(frames), changed))).toEqual({ levels: upTo(60), warnings });
  });

  test('in a joined file is named', async () => {
    expect(await read(join(flac(60), flac(60, format)))).toEqual({ levels: upTo(60), warnings });
  });

  test('is named when it is reached, if the file ends as it began', async () => {
    const result = await read(join(head(110 * BLOCK), changed, blocks(10, { first: 100 })));
    expect([result.levels.slice(0, 100), result.warnings]).toEqual([
      [...upTo(60), ...Array(40).fill(0)],
      warnings,
    ]);
  });

  test('before the first frame is followed', async () => {
    expect(await read(join(head(9 * BLOCK, format), blocks(9)))).toEqual({
      levels: upTo(9),
      warnings: only('its header gives .* but its audio has'),
    });
  });
});

test.each([0, 100 * BLOCK])('tags after a stream that states %i frames go without a word', async (frames) => {
  const picture = Buffer.from(noise(2e6).map((value) => 256 * value) as unknown as number[]);
  for (const tag of [join('TAG', Buffer.alloc(125, 0xff)), join('APETAGEX', picture)])
    expect(await read(join(head(frames), blocks(100), tag))).toEqual({ levels: upTo(100), warnings: [] });
});

test.each([
  ['right', 4000 * BLOCK, 0.01],
  ['unknown', 0, 0.1],
  ['understated', BLOCK, 0.1],
])('opening reads little of a file whose length is %s', async (_, frames, share) => {
  const file = watchedFile('a.flac', join(head(frames), blocks(4000)));
  expect((await openAudio(file)).frames).toBe(4000 * BLOCK);
  expect(file.readBytes()).toBeLessThan(share * file.blob.size);
});
