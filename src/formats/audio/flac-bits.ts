import { viewOf } from '../bytes';

/** Reads bits, the highest first. Reading within three bytes of the end throws a `RangeError`. */
export class BitReader {
  position = 0;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  /** Up to 48 bits. */
  unsigned(bits: number): number {
    if (bits > 24) return this.unsigned(bits - 24) * 2 ** 24 + this.unsigned(24);
    if (bits === 0) return 0;
    const word = this.view.getInt32(this.position >>> 3) << (this.position & 7);
    this.position += bits;
    return word >>> (32 - bits);
  }

  signed(bits: number): number {
    const value = this.unsigned(bits);
    return bits > 0 && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ; zeros += 24, this.position += 24) {
      const run = Math.clz32(this.view.getInt32(this.position >>> 3) << (this.position & 7));
      if (run >= 24) continue;
      this.position += run + 1;
      return zeros + run;
    }
  }

  /** Fills part of `out` with signed Rice codes. */
  rice(parameter: number, out: Float64Array, from: number, to: number): void {
    const { view } = this;
    let { position } = this;
    for (let i = from; i < to; i++) {
      const word = view.getInt32(position >>> 3) << (position & 7);
      const zeros = Math.clz32(word);
      const length = zeros + 1 + parameter;
      let folded: number;
      // Nearly every code lies within the 25 bits that one read is sure to give.
      if (length <= 25) {
        folded = (zeros << parameter) | ((word >>> (32 - length)) ^ (1 << parameter));
        position += length;
      } else {
        this.position = position;
        folded = (this.unary() << parameter) | this.unsigned(parameter);
        position = this.position;
      }
      out[i] = (folded >>> 1) ^ -(folded & 1);
    }
    this.position = position;
  }
}
