import { crcOf } from '../../../formats/audio/crc';
import { be, join } from '../../../formats/testing/files';

const [crc8, crc16] = [crcOf(8, 0x07), crcOf(16, 0x8005)];
const BLOCK_FRAMES = 4096;

/** 16-bit stereo at 44.1 kHz in verbatim subframes, after 8 kB of padding as encoders leave it. */
export function flacOf(audio: Uint8Array) {
  const count = Math.floor(audio.length / 4 / BLOCK_FRAMES);
  const frames = Array.from({ length: count }, (_, index) => {
    const header = join([0xff, 0xf8, 0xc9, 0x18], Buffer.from(String.fromCodePoint(index)));
    const sides = [0, 1].map((side) =>
      join([2], audio.subarray(2 * BLOCK_FRAMES * (2 * index + side)).subarray(0, 2 * BLOCK_FRAMES)),
    );
    const frame = join(header, [crc8(header)], ...sides);
    return join(frame, be(2, crc16(frame)));
  });
  const format = 44100 * 2 ** 12 + (1 << 9) + (15 << 4);
  const info = join(
    be(2, BLOCK_FRAMES, BLOCK_FRAMES),
    be(3, 0, 0),
    be(4, format, count * BLOCK_FRAMES),
    Buffer.alloc(16),
  );
  return join('fLaC', [0], be(3, info.length), info, [0x81], be(3, 8192), Buffer.alloc(8192), ...frames);
}
