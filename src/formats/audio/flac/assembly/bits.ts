// Reads bits, the highest first. Past the input's end it reads rubbish, which `isPastEnd` shows.
import { INPUT, MIRROR_END } from './layout';

const WORD_BITS = 57;

let position: u32 = 0;
let endPosition: u32 = 0;

/** Takes in so many bytes at `INPUT`. */
export function mirror(length: i32): void {
  for (let at = 0; at < length; at += 16) {
    const bytes = v128.load(INPUT + at);
    const turned = i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    v128.store(MIRROR_END - 16 - at, turned);
  }
}

export function seek(start: i32, end: i32): void {
  position = 8 * start;
  endPosition = 8 * end;
}

// @inline
export function isPastEnd(): bool {
  return position > endPosition;
}

/** The first byte that has not been touched. */
// @inline
export function nextByte(): i32 {
  return (position + 7) >>> 3;
}

/** The next `WORD_BITS` or more. */
// @inline
function wordAt(bit: u32): u64 {
  return load<u64>(MIRROR_END - 8 - (bit >>> 3)) << ((bit & 7) as u64);
}

export function unsigned(bits: i32): i32 {
  const word = wordAt(position);
  position += bits;
  return ((word >>> 1) >>> ((63 - bits) as u64)) as i32;
}

export function signed(bits: i32): i64 {
  const word = wordAt(position) as i64;
  position += bits;
  return bits == 0 ? 0 : word >> ((64 - bits) as i64);
}

/** Counts the zeros before the next one. */
export function unary(): i32 {
  let zeros = 0;
  for (; !isPastEnd() && wordAt(position) >>> 32 == 0; position += 32) zeros += 32;
  const run = min(32, clz(wordAt(position)) as i32);
  position += run + 1;
  return zeros + run;
}

// @inline
function unfolded(folded: u64): i64 {
  return ((folded >>> 1) as i64) ^ -((folded & 1) as i64);
}

/** Fills 64-bit samples with signed Rice codes. */
export function rice(parameter: i32, from: usize, to: usize): void {
  const leadingOne = (1 as u64) << (parameter as u64);
  let bit = position;
  for (let at = from; at < to;) {
    // Each code must wait for the length of the one before, but three of them mostly share one load.
    let word = wordAt(bit);
    let used = 0;
    // @unroll code from 0 to 2
    for (let code = 0; code < 3; code++) {
      const zeros = clz(word) as i32;
      const length = zeros + 1 + parameter;
      if (used + length <= WORD_BITS && at < to) {
        const rest = (word >>> ((64 - length) as u64)) ^ leadingOne;
        store<i64>(at, unfolded(((zeros as u64) << (parameter as u64)) | rest));
        word <<= length as u64;
        used += length;
        at += 8;
      }
    }
    bit += used;
    if (used > 0) continue;
    position = bit;
    const leading = (unary() as u64) << (parameter as u64);
    store<i64>(at, unfolded(leading | (unsigned(parameter) as u64)));
    if (isPastEnd()) return;
    bit = position;
    at += 8;
  }
  position = bit;
}
