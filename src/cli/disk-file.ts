import { closeSync, fstatSync, openSync, readSync, type BigIntStats } from 'node:fs';
import type { Sliceable } from '../instrument/file-data';

/**
 * A file as it was when it was found: once it has changed, reading fails. Node's own `openAsBlob` gets the size
 * wrong from 4 GB on, and takes ten times as long for a small read.
 */
export class DiskFile implements Sliceable {
  readonly size: number;
  readonly isQuick = true;
  private readonly modifiedNs: bigint;

  constructor(
    private readonly path: string,
    { size, mtimeNs }: BigIntStats,
  ) {
    this.size = Number(size);
    this.modifiedNs = mtimeNs;
  }

  slice(start: number, end: number): ReturnType<Sliceable['slice']> {
    return { arrayBuffer: async () => this.read(start, end) };
  }

  /** A library has more files than a process may keep open. */
  private read(start: number, end: number): ArrayBuffer {
    const descriptor = openSync(this.path, 'r');
    try {
      const { size, mtimeNs } = fstatSync(descriptor, { bigint: true });
      if (Number(size) !== this.size || mtimeNs !== this.modifiedNs) throw new Error('It has changed');
      const bytes = new Uint8Array(end - start);
      for (let done = 0, count; done < bytes.length; done += count) {
        count = readSync(descriptor, bytes, done, Math.min(2 ** 30, bytes.length - done), start + done);
        if (count === 0) throw new Error('It has become shorter');
      }
      return bytes.buffer;
    } finally {
      closeSync(descriptor);
    }
  }
}
