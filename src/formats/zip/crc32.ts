import { viewOf } from '../bytes';

/** Four tables of 256, for a byte that is followed by none to three others, so a step takes a whole word. */
const TABLES = new Int32Array(1024);
for (let index = 0; index < TABLES.length; index++) {
  let value = index < 256 ? index : TABLES[index - 256];
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  TABLES[index] = value;
}

/** Zip's checksum. `soFar` is that of the bytes before these. */
export function crc32(bytes: Uint8Array, soFar = 0): number {
  const view = viewOf(bytes);
  let [crc, at] = [~soFar, 0];
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      TABLES[768 + (crc & 255)] ^
      TABLES[512 + ((crc >>> 8) & 255)] ^
      TABLES[256 + ((crc >>> 16) & 255)] ^
      TABLES[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ TABLES[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
