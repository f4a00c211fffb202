import { expect, test } from 'vitest';
import { readSample } from '../read-sample';
import { caf, cafChunk, cafData } from '../testing/containers';
import { decodeSample } from '../testing/decode';
import {
  be,
  bigChunk,
  bytesOfBlob,
  chunk,
  context,
  fileOf,
  fixture,
  fmt,
  join,
  le,
  wav,
} from '../testing/files';
import { writeWav } from './wav-writer';

async function played(bytes: Uint8Array) {
  const { sample, blob } = await readSample(fileOf('a', bytes), context);
  return (await decodeSample(sample, { [sample.fileId]: blob })).channels;
}

/** Each channel sounds alone, for one frame. */
const solos = (count: number) =>
  Array.from({ length: count * count }, (_, i) => (i % (count + 1) ? 0 : 16384));

/** Where each of those is heard. */
async function sidesIn(bytes: Uint8Array) {
  const [left, right] = await played(bytes);
  return [...left]
    .map((value, i) => (value === right[i] ? (value ? 'C' : '-') : !right[i] ? 'L' : !value ? 'R' : '?'))
    .join('');
}

const masked = (channels: number, mask: number) =>
  wav(
    fmt({ tag: 0xfffe, channels, extra: join(le(2, 22, 16), le(4, mask, 1), Buffer.alloc(12)) }),
    chunk('data', le(2, ...solos(channels))),
  );
const laidOut = (channels: number, ...layout: number[]) =>
  caf({ channels }, cafChunk('chan', be(4, ...layout)), cafData(be(2, ...solos(channels))));
const aiffOf = (channels: number, ...chunks: Buffer[]) =>
  bigChunk(
    'FORM',
    'AIFF',
    bigChunk('COMM', be(2, channels), be(4, channels), be(2, 16, 0x400e, 44100, 0, 0, 0)),
    bigChunk('SSND', be(4, 0, 0), be(2, ...solos(channels))),
    ...chunks,
  );
const labels = (...list: number[]) => [0, 0, list.length, ...list.flatMap((label) => [label, 0, 0, 0, 0])];

test.each([
  ['7.1', masked(8, 0x63f), 'LRCCLRLR'],
  ['4.0', masked(4, 0x107), 'LRCC'],
  ['6.0 without a centre', masked(6, 0x633), 'LRLRLR'],
  ['every speaker', masked(18, 0x3ffff), 'LRCCLRLRCLRCLCRLCR'],
  ['left and centre', masked(2, 0x5), 'LC'],
  ['stereo with the mask of mono', masked(2, 0x4), 'LR'],
  ['more channels than speakers', masked(5, 0x7), 'LRCLR'],
  ['six channels without a mask', masked(6, 0), 'LRCCLR'],
  ['eight channels for all speakers', masked(8, -1), 'LRLRLRLR'],
  ['CAF with a tag', laidOut(6, (124 << 16) | 6, 0, 0), 'CLRLRC'],
  ['CAF with a bitmap', laidOut(4, 1 << 16, 0x107, 0), 'LRCC'],
  ['CAF with labels', laidOut(6, ...labels(2, 3, 1, 39, 38, 37)), 'RCLRLC'],
  ['CAF with discrete channels', laidOut(4, ...labels(65536, 65537, 65538, 65539)), 'LRLR'],
  ['AIFF in its own order', aiffOf(6), 'LLCRRC'],
  ['AIFF with a layout', aiffOf(6, bigChunk('CHAN', be(4, (121 << 16) | 6, 0, 0))), 'LRCCLR'],
])('%s is mixed by its speakers', async (_, bytes, sides) => {
  expect(await sidesIn(bytes)).toBe(sides);
});

test.each([
  ['surround.m4a', 0.1 + 0.5, 0.2 + 0.6, 0.3 + 0.4],
  ['hexagon.flac', 0.1 + 0.4, 0.2 + 0.5, 0.3 + 0.6],
])('%s has its centres 3 dB down on each side', async (name, left, right, centre) => {
  const mixed = (side: number) => expect.closeTo((side + centre * Math.SQRT1_2) / (2 + Math.SQRT2), 4);
  expect((await played(fixture(name))).map((values) => values[50])).toEqual([mixed(left), mixed(right)]);
});

test.each([
  [0x63f, 'LRCCLRLR'],
  [undefined, 'LRLRLRLR'],
])('a WAV file that is written with the mask %s keeps its mix', async (channelMask, sides) => {
  const channels = Array.from({ length: 8 }, (_, index) => new Float32Array(8).fill(0.5, index, index + 1));
  const blob = writeWav({ sampleRate: 48000, channels }, { format: 'f32', channelMask });
  expect(await sidesIn(await bytesOfBlob(blob))).toBe(sides);
});
