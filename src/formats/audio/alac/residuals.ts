// Apple Lossless stores what its predictor missed in a Golomb code that follows the recent size of the values.
import type { BitReader } from './bits';

export interface Coding {
  /** The running mean has 9 bits of fraction, and moves by this many 512ths at each value. */
  rate: number;
  firstMean: number;
  mostSuffixBits: number;
}

const ESCAPE_ONES = 9;
const RUN_ESCAPE_BITS = 16;
const [QUIET_MEAN, LARGEST_TRACKED] = [128, 0xffff];

/** Ones count multiples of 2^k − 1. The remainder follows plus one, and a remainder of 0 is a bit shorter. */
function readCode(bits: BitReader, suffixBits: number, escapeBits: number): number {
  const word = bits.peek();
  const ones = Math.clz32(~word);
  if (ones >= ESCAPE_ONES) {
    bits.position += ESCAPE_ONES;
    return bits.unsigned(escapeBits);
  }
  const suffix = (word << (ones + 1)) >>> (32 - suffixBits);
  bits.position += ones + suffixBits + (suffix > 1 ? 1 : 0);
  return (ones << suffixBits) - ones + (suffix > 1 ? suffix - 1 : 0);
}

/** Fills `out`, which holds zeros. Gives false if the data is damaged. */
export function readResiduals(bits: BitReader, coding: Coding, sampleBits: number, out: Int32Array): boolean {
  const { rate, mostSuffixBits } = coding;
  let mean = coding.firstMean;
  // A run of zeros is followed by another value, so that one is stored less one.
  let bias = 0;
  for (let at = 0; at < out.length;) {
    const code = readCode(bits, Math.min(mostSuffixBits, 31 - Math.clz32((mean >>> 9) + 3)), sampleBits);
    const folded = code + bias;
    out[at++] = (folded >>> 1) ^ -(folded & 1);
    mean = code > LARGEST_TRACKED ? LARGEST_TRACKED : mean + rate * folded - (Math.imul(rate, mean) >>> 9);
    bias = 0;
    if (mean >= QUIET_MEAN || at === out.length) continue;
    const zeros = readCode(bits, Math.clz32(mean) - 24 + ((mean + 16) >> 6), RUN_ESCAPE_BITS);
    at += zeros;
    if (at > out.length) return false;
    bias = zeros < LARGEST_TRACKED ? 1 : 0;
    mean = 0;
  }
  return !bits.isOverrun;
}
