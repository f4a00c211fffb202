import { expect, test, vi } from 'vitest';
import {
  aacInCaf,
  bigDouble,
  bigFloat,
  caf,
  cafChunk,
  cafData,
  cafInstrument,
  cafMarker,
  cafPackets,
} from '../../testing/containers';
import { decodeAudio } from '../../testing/decode';
import { be, fileOf, fixture, join, le } from '../../testing/files';

const decode = (bytes: Uint8Array) => decodeAudio(fileOf('take.caf', bytes));
const VALUES = [0.5, -0.25, -1, 0];
const pcm = (bytes: number) => VALUES.map((value) => value * 2 ** (8 * bytes - 1));
const DATA = cafData(be(2, ...pcm(2)));
const EMPTY = caf({}, cafData());

test.each([
  ['8 bits, which are signed', caf({ bits: 8 }, cafData(be(1, ...pcm(1))))],
  ['16 bits behind a filler', caf({}, cafChunk('free', 'odd'), DATA, cafChunk('info', 'text'))],
  ['24 bits, low byte first', caf({ bits: 24, flags: 2 }, cafData(le(3, ...pcm(3))))],
  ['24 bits in four bytes', caf({ bits: 24, bytes: 4 }, cafData(be(4, ...pcm(4))))],
  [
    'floats, low byte first',
    caf({ bits: 32, flags: 3 }, cafData(...VALUES.map((value) => bigFloat(value).reverse()))),
  ],
  ['doubles', caf({ bits: 64, flags: 1 }, cafData(...VALUES.map(bigDouble)))],
  ['what sox writes to a pipe', join(EMPTY, EMPTY, be(2, ...pcm(2)), EMPTY)],
  ['data of unknown size', caf({}, 'data', be(4, -1, -1, 0), be(2, ...pcm(2)))],
])('reads %s', async (_, bytes) => {
  const { sampleRate, channels, warnings } = await decode(bytes);
  expect([sampleRate, [...channels[0]], warnings]).toEqual([48000, VALUES, []]);
});

test('reads both laws of G.711', async () => {
  const first = async (format: string, code: number) =>
    (await decode(caf({ format, bits: 8 }, cafData([code])))).channels[0][0];
  expect([await first('ulaw', 0x80), await first('alaw', 0xaa)]).toEqual([32124 / 32768, 32256 / 32768]);
});

test('reads IMA4 as AIFC has it, without the padding that its table states', async () => {
  const aifc = fixture('tone-ima4.aifc');
  const data = cafData(aifc.subarray(aifc.indexOf('SSND') + 16));
  const format = { format: 'ima4', channels: 2, bytes: 68, frames: 64 };
  const { channels } = await decode(caf(format, cafChunk('pakt', be(4, 0, 0, 0, 2400, 0, 32)), data));
  expect(channels).toEqual((await decode(aifc)).channels.map((values) => values.slice(0, 2400)));
});

test('reads FLAC, whose cookie is the box that MP4 has', async () => {
  const flac = fixture('tone-16.flac');
  const starts = [...flac.toString('latin1').matchAll(/\xff\xf8\xaa/g)].map(({ index }) => index);
  const packets = starts.slice(0, -1).map((start, index) => flac.subarray(start, starts[index + 1]));
  const cookie = cafChunk('kuki', be(4, 50), 'dfLa', be(4, 0), [0x80], flac.subarray(5, 42));
  const { channels } = await decode(
    caf({ format: 'flac', channels: 2, bits: 0, frames: 1024 }, cookie, cafPackets(packets, 10240)),
  );
  expect(channels).toEqual((await decode(flac)).channels.map((values) => values.slice(0, 10240)));
});

test('gives the browser its AAC as ADTS, and takes the delay and the padding off', async () => {
  const ramp = Float32Array.from({ length: 13 * 1024 }, (_, frame) => frame);
  const decodeNatively = vi.fn(async (_: ArrayBuffer, sampleRate: number) => ({
    sampleRate,
    channels: [ramp, ramp],
  }));
  const { channels } = await decodeAudio(fileOf('loop.caf', aacInCaf()), { decodeNatively });
  expect(Buffer.from(decodeNatively.mock.calls[0][0])).toEqual(fixture('tone.aac'));
  expect([channels[0][0], channels[0].length]).toEqual([1024, 12000]);
});

const region = (id: number, flags: number, start: number, end: number) =>
  join(be(4, id, flags, 2), cafMarker('rbeg', start), cafMarker('rend', end));
const regions = (...list: Buffer[]) => cafChunk('regn', be(4, 0, list.length), ...list);

test.each([
  [
    'the sustain region',
    [cafInstrument(57.25, 2), regions(region(1, 3, 0, 9), region(2, 7, 10, 20))],
    57.25,
    { start: 10, end: 20, type: 'pingpong' },
  ],
  [
    'a region that loops',
    [regions(region(1, 0, 0, 9), region(2, 5, 10, 20))],
    null,
    { start: 10, end: 20, type: 'backward' },
  ],
  [
    'loop markers',
    [cafChunk('mark', be(4, 0, 2), cafMarker('slen', 30), cafMarker('slbg', 5))],
    null,
    { start: 5, end: 30, type: 'forward' },
  ],
  ['no loop from a plain region', [cafInstrument(0, 1), regions(region(1, 2, 0, 9))], null, null],
])('takes %s', async (_, chunks, root, loop) => {
  expect(await decode(caf({}, cafData(Buffer.alloc(100)), ...chunks))).toMatchObject({ root, loop });
});

test('keeps the whole frames of a cut recording, and says so', async () => {
  const { channels, warnings } = await decode(caf({}, DATA).subarray(0, -3));
  expect([[...channels[0]], warnings]).toEqual([VALUES.slice(0, 2), [expect.stringContaining('cut off')]]);
});

test.each([
  [join('caff', be(2, 1, 0)), 'the CAF header is cut off'],
  [caf({}), 'the CAF file ends before its audio'],
  [caf({ format: 'samr' }, DATA), 'the CAF encoding "samr" is not supported'],
  [caf({ format: 'alac' }, DATA), 'its Apple Lossless header is missing'],
  [fixture('tone-alac.caf').subarray(0, 4000), 'the CAF file is cut off or damaged: it has no table'],
])('refuses with the cause: %#', async (bytes, reason) => {
  await expect(decode(bytes)).rejects.toThrow(`take.caf: ${reason}`);
});
