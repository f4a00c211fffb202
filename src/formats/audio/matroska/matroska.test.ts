import { expect, test } from 'vitest';
import { cluster, element, matroska, PCM_TRACK, simpleBlock, soundTrack } from '../../testing/containers';
import { decodeAudio } from '../../testing/decode';
import { be, fileOf, fixture, join, le } from '../../testing/files';

const decode = (bytes: Uint8Array) => decodeAudio(fileOf('take.webm', bytes));
const count = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);
const sound = (from: number, to: number) => le(2, ...count(from, to));

async function read(...clusters: Uint8Array[]) {
  const { channels, warnings } = await decode(matroska(PCM_TRACK, ...clusters));
  return { values: [...channels[0]].map((value) => value * 32768), warnings };
}

test.each([
  [
    'blocks in clusters of unknown size',
    [cluster(0, simpleBlock(0, sound(0, 100))), cluster(100, simpleBlock(0, sound(100, 300)))],
  ],
  ['Xiph lacing', [cluster(0, simpleBlock(2, [2, 255, 45, 20], sound(0, 300)))]],
  ['fixed lacing', [cluster(0, simpleBlock(4, [2], sound(0, 300)))]],
  ['EBML lacing', [cluster(0, simpleBlock(6, [2, 0x41, 0x2c, 0xbf - 10], sound(0, 300)))]],
  [
    'past another track and a void',
    [
      cluster(
        0,
        element('a3', [0x82, 0, 0, 0], 'picture'),
        element('ec', 'xx'),
        simpleBlock(0, sound(0, 300)),
      ),
    ],
  ],
  [
    'up to the padding',
    [cluster(0, element('a0', element('a1', [0x81, 0, 0, 0], sound(0, 305)), element('75a2', be(3, 5e6))))],
  ],
])('reads %s', async (_, clusters) => {
  expect(await read(...clusters)).toEqual({ values: count(0, 300), warnings: [] });
});

test('keeps the whole blocks of a cut recording, and says so', async () => {
  const whole = cluster(0, simpleBlock(0, sound(0, 10)), simpleBlock(0, sound(10, 20)));
  expect(await read(whole.subarray(0, -5))).toEqual({
    values: count(0, 10),
    warnings: [expect.stringContaining('cut off')],
  });
});

test('leaves silence for a damaged cluster, and keeps what follows in place', async () => {
  const clusters = [0, 10, 20].map((start) => cluster(start, simpleBlock(0, sound(start, start + 10))));
  clusters[1].fill(0, 2, 20);
  expect(await read(...clusters)).toEqual({
    values: [...count(0, 10), ...Array(10).fill(0), ...count(20, 30)],
    warnings: [expect.stringContaining('damaged')],
  });
});

test('reads the first of two recordings that were joined', async () => {
  const { channels, warnings } = await decode(join(fixture('tone.webm'), fixture('tone.webm')));
  expect([channels[0].length, warnings]).toEqual([12000, [expect.stringContaining('only the first')]]);
});

test.each([
  [matroska(element('ae', element('83', [1]))), 'the WebM or Matroska file has no sound track'],
  [matroska(soundTrack('A_AC3')), 'the Matroska encoding "AC3" is not supported'],
  [matroska(soundTrack('A_OPUS', element('6d80', element('6240')))), 'an encrypted or packed'],
  [matroska(PCM_TRACK), 'it holds no audio'],
  [fixture('tone.webm').subarray(0, 100), 'the WebM or Matroska header is cut off'],
])('refuses with the cause: %#', async (bytes, reason) => {
  await expect(decode(bytes)).rejects.toThrow(`take.webm: ${reason}`);
});
