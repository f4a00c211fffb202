// The 16-bit checksum of a frame, eight bytes a step: each has a table for the bytes that follow it.
import { CRC_TABLES } from './layout';

const POLYNOMIAL = 0x8005;

// @inline
function entry(following: i32, byte: u32): u32 {
  return load<u16>(CRC_TABLES + 512 * following + 2 * byte) as u32;
}

export function makeCrcTables(): void {
  for (let index = 0; index < 8 * 256; index++) {
    let value = index < 256 ? index << 8 : (load<u16>(CRC_TABLES + 2 * (index - 256)) as i32);
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value & 0x8000 ? POLYNOMIAL : 0);
    store<u16>(CRC_TABLES + 2 * index, value);
  }
}

export function crc16(from: usize, to: usize): u32 {
  let crc: u32 = 0;
  let at = from;
  for (; at + 8 <= to; at += 8) {
    let rest: u32 = 0;
    // @unroll byte from 2 to 7
    for (let byte = 2; byte < 8; byte++) {
      rest ^= entry(7 - byte, load<u8>(at, byte));
    }
    crc = rest ^ entry(7, (crc >>> 8) ^ load<u8>(at)) ^ entry(6, (crc & 255) ^ load<u8>(at, 1));
  }
  for (; at < to; at++) crc = ((crc & 255) << 8) ^ entry(0, (crc >>> 8) ^ load<u8>(at));
  return crc;
}
