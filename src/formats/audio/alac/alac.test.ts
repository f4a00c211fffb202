// The depths and elements that ffmpeg does not write.
import { expect, test } from 'vitest';
import { caf, cafChunk, cafPackets } from '../../testing/containers';
import { decodeAudio } from '../../testing/decode';
import { be, fileOf } from '../../testing/files';

const bitsOf = (count: number, ...values: number[]) =>
  values.map((value) => BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, '0')).join('');
const header = (isPair: boolean, plainBytes: number, isUncompressed: boolean, frames: number) =>
  `00${Number(isPair)}${bitsOf(16, 0)}1${bitsOf(2, plainBytes)}${Number(isUncompressed)}${bitsOf(32, frames)}`;
/** A residual as an escape code, which any running mean allows. */
const escaped = (count: number, value: number) =>
  '1'.repeat(9) + bitsOf(count, value < 0 ? -2 * value - 1 : 2 * value);

async function decode(bits: number, channels: number, elements: string) {
  const bytes = `${elements}111`.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2));
  const cookie = cafChunk(
    'kuki',
    be(4, 4096),
    [0, bits, 40, 10, 14, channels],
    be(2, 255),
    be(4, 0, 0, 48000),
  );
  const format = { format: 'alac', channels, bits: 0, frames: 4096 };
  const decoded = await decodeAudio(
    fileOf('a.caf', caf(format, cookie, cafPackets([Uint8Array.from(bytes)], 4096))),
  );
  expect(decoded.warnings).toEqual([]);
  return decoded.channels.map((values) => [...values].map((value) => value * 2 ** (bits - 1)));
}

test.each([16, 20, 24, 32])('uncompressed samples of %i bits, after a filler', async (bits) => {
  const lowest = -(2 ** (bits - 1));
  const filler = `110${bitsOf(4, 2)}${bitsOf(8, 0xff, 0xff)}`;
  expect(
    await decode(bits, 2, filler + header(true, 0, true, 2) + bitsOf(bits, lowest, 1, -3, 12345)),
  ).toEqual([
    [lowest, -3],
    [1, 12345],
  ]);
});

test('20 bits as differences', async () => {
  const setup =
    bitsOf(16, 0) + bitsOf(8, 9) + bitsOf(3, 4) + bitsOf(5, 31) + bitsOf(16, ...Array(31).fill(0));
  const residuals = [400_000, -500_000, 77].map((value) => escaped(20, value)).join('');
  expect(await decode(20, 1, header(false, 0, false, 3) + setup + residuals)).toEqual([
    [400_000, -100_000, -99_923],
  ]);
});

test('32 bits as a middle and a difference, with the low bytes apart', async () => {
  const setups = bitsOf(8, 2, 2) + (bitsOf(8, 9) + bitsOf(3, 4) + bitsOf(5, 0)).repeat(2);
  const packet =
    header(true, 2, false, 1) + setups + bitsOf(16, 0x1200, 0x3400) + escaped(17, 1000) + escaped(17, 3000);
  expect(await decode(32, 2, packet)).toEqual([[2500 * 65536 + 0x1200], [-500 * 65536 + 0x3400]]);
});
