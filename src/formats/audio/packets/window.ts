import type { ByteReader } from '../../bytes';

const WINDOW_BYTES = 1 << 14;

/** Serves many small reads that lie close together from few reads of the file. */
export class ReadWindow {
  private start = 0;
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(private readonly file: ByteReader) {}

  /** Gives fewer bytes where the file ends. */
  async read(start: number, length: number): Promise<Uint8Array> {
    if (start < this.start || start + length > this.start + this.bytes.length) {
      this.bytes = await this.file.read(start, Math.max(length, WINDOW_BYTES));
      this.start = start;
    }
    return this.bytes.subarray(start - this.start, start - this.start + length);
  }
}
