/** Reads a packet from its highest bits down. Past the end there are zeros, and `isOverrun` says so. */
export class BitReader {
  position = 0;
  private readonly view: DataView;
  private readonly length: number;

  constructor(packet: Uint8Array) {
    const padded = new Uint8Array(packet.length + 5);
    padded.set(packet);
    this.view = new DataView(padded.buffer);
    this.length = packet.length;
  }

  get isOverrun(): boolean {
    return this.position > 8 * this.length;
  }

  /** The next 32 bits, as a signed integer. */
  peek(): number {
    const [at, used] = [this.position >> 3, this.position & 7];
    if (at > this.length) return 0;
    return (this.view.getInt32(at) << used) | (this.view.getUint8(at + 4) >> (8 - used));
  }

  /** Both take 1 to 32 bits. */
  unsigned(count: number): number {
    const value = this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    const value = this.peek() >> (32 - count);
    this.position += count;
    return value;
  }
}
