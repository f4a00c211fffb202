import { FileError } from '../instrument/file-error';
import type { InputFile } from './input';
import { baseName } from './paths';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Reading a blob costs a round trip whatever the length, so small reads share one of this size. */
const WINDOW_BYTES = 1 << 16;

const MOST_HELD_BYTES = 1 << 25;
const MOST_HELD_FILES = 1000;

const heldBytes = new WeakMap<Blob, Bytes>();

/** Opening goes through each file several times, so as many as fit are read once, side by side, for `work`. */
export async function withFilesInMemory<Result>(
  inputs: InputFile[],
  work: () => Promise<Result>,
): Promise<Result> {
  const blobs: Blob[] = [];
  let freeBytes = MOST_HELD_BYTES;
  for (const { blob } of inputs) {
    if (blob.size > freeBytes || blobs.length === MOST_HELD_FILES) continue;
    freeBytes -= blob.size;
    blobs.push(blob);
  }
  // A file that cannot be read is reported by whichever reader needs it.
  await Promise.allSettled(
    blobs.map(async (blob) => heldBytes.set(blob, new Uint8Array(await blob.arrayBuffer()))),
  );
  try {
    return await work();
  } finally {
    for (const blob of blobs) heldBytes.delete(blob);
  }
}

/** Random access to a file of any size, without holding it in memory. */
export class ByteReader {
  readonly name: string;
  readonly size: number;
  private window: Bytes;
  private windowStart = 0;

  constructor(readonly input: InputFile) {
    this.name = baseName(input.path);
    this.size = input.blob.size;
    this.window = heldBytes.get(input.blob) ?? new Uint8Array(0);
  }

  /** Gives fewer bytes where the file ends. They may be shared, so they must not be changed. */
  async read(start: number, length: number): Promise<Bytes> {
    const end = Math.min(this.size, start + length);
    if (start < 0 || !(start < end)) return new Uint8Array(0);
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      const piece = this.input.blob.slice(start, Math.min(this.size, Math.max(end, start + WINDOW_BYTES)));
      const buffer = await piece.arrayBuffer().catch(() => {
        throw this.error('could not be read; it may have been moved or changed');
      });
      this.window = new Uint8Array(buffer);
      this.windowStart = start;
    }
    return this.window.subarray(start - this.windowStart, end - this.windowStart);
  }

  error(reason: string): FileError {
    return new FileError(this.name, reason);
  }
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const bytesOf = (view: DataView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The short ASCII mark at an offset, such as a chunk's name. */
export const tagAt = (bytes: Uint8Array, offset: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(offset, offset + length));

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

export function joinBytes(parts: ArrayLike<number>[]): Bytes {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
