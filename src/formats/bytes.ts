import { isRemote, isZipped } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { readRange, type Purpose } from './blocks';
import type { InputFile, ReadContext } from './input';
import { baseName } from './paths';

export type Bytes = Uint8Array<ArrayBuffer>;

/** How a file is read. */
export interface Access extends Partial<Pick<ReadContext, 'step'>> {
  purpose?: Purpose;
  /** The sample that the bytes are for, if that is not the file's own name. */
  sampleName?: string;
}

let zipReader: typeof import('./zip/zipped-file') | undefined;
let remoteReader: typeof import('./remote/reader') | undefined;

/** Random access to a file of any size, or to a part of it, without holding it in memory. */
export class ByteReader {
  readonly name: string;
  protected onStep: Access['step'];
  readonly purpose: Purpose;
  readonly sampleName: string;

  constructor(
    readonly input: InputFile,
    access: Access = {},
    protected readonly offset = 0,
    readonly size = input.blob.size,
  ) {
    this.name = baseName(input.path);
    this.onStep = access.step;
    this.purpose = access.purpose ?? 'headers';
    this.sampleName = access.sampleName ?? this.name;
  }

  /** False where the way to the end leads through all the rest. */
  get isSeekable(): boolean {
    return !isZipped(this.input.blob) || !this.input.blob.isDeflated;
  }

  /** Gives fewer bytes where the file ends. They may be shared, so they must not be changed. */
  async read(start: number, length: number): Promise<Bytes> {
    const end = Math.min(this.size, start + length);
    if (start < 0 || !(start < end)) return new Uint8Array(0);
    const { blob } = this.input;
    const range: [number, number] = [this.offset + start, this.offset + end];
    if (isZipped(blob)) {
      const step = async (fraction: number): Promise<void> =>
        this.onStep?.({ label: `Unpacking ${this.name}`, fraction });
      return (zipReader ??= await import('./zip/zipped-file')).readZipped(blob, this, range, step);
    }
    if (isRemote(blob))
      return (remoteReader ??= await import('./remote/reader')).readRemote(blob, this, range, this.onStep);
    return readRange(blob, ...range, this.purpose).catch(() => {
      throw this.error('could not be read; it may have been moved or changed');
    });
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
