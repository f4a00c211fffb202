// Random access to a deflated stream, which can only be decoded forwards: it goes on from a saved state.
import { Inflate } from 'fflate';
import type { ZippedFile } from '../../instrument/file-data';
import { BoundedCache } from '../bounded-cache';
import type { Bytes } from '../bytes';
import { crc32 } from './crc32';

/** Deflate expands at most 1032 times, so this bounds what an entry that lies about its size can take. */
const CHUNK_BYTES = 1 << 15;
const MOST_CHUNKS_PER_READ = 32;
const WINDOW_BYTES = 1 << 15;
/** A long entry keeps so many states along its length, but no closer than every 2 MB. */
const MILESTONES = 128;
const LEAST_MILESTONE_CHUNKS = 64;

/** All that fflate's `Inflate` knows between two pushes. It has no call to save that, so the tests guard these. */
interface InflateState {
  s: { b: number };
  o: Uint8Array;
  p: Uint8Array;
}

const [chunks, recentStates, milestones] = [
  new BoundedCache<string, Bytes>(8e6),
  new BoundedCache<string, InflateState>(300),
  new BoundedCache<string, InflateState>(MILESTONES),
];

function copyOf({ s, o, p }: InflateState): InflateState {
  const window = o.slice(Math.max(0, s.b - WINDOW_BYTES), s.b);
  return { s: { ...s, b: window.length }, o: window, p };
}

/** `read` counts in the packed bytes, and `step` is awaited during a long way. */
export interface Packed {
  read(start: number, length: number): Promise<Bytes>;
  step(fraction: number): Promise<void>;
  damaged(): Error;
}

export class Inflation {
  /** Where the output of each chunk begins, as far as the stream has been through. */
  private readonly starts = [0];
  private crc = 0;
  private readonly chunkCount: number;
  private readonly milestoneChunks: number;
  /** It leaves out the archive, which would otherwise be kept as long as this is. */
  private readonly file: Pick<ZippedFile, 'id' | 'size' | 'packedBytes' | 'crc'>;

  constructor({ id, size, packedBytes, crc }: ZippedFile) {
    this.file = { id, size, packedBytes, crc };
    this.chunkCount = Math.ceil(packedBytes / CHUNK_BYTES);
    this.milestoneChunks = Math.max(LEAST_MILESTONE_CHUNKS, Math.ceil(this.chunkCount / MILESTONES));
  }

  async read(start: number, end: number, packed: Packed): Promise<Bytes> {
    const output = new Uint8Array(end - start);
    const take = (chunk: number, bytes: Bytes): boolean => {
      const first = this.starts[chunk];
      const wanted = bytes.subarray(Math.max(0, start - first), Math.max(0, end - first));
      if (wanted.length > 0) {
        output.set(wanted, Math.max(0, first - start));
        chunks.set(this.keyOf(chunk), bytes, bytes.length);
      }
      // The checksum is known only with the last chunk, which may hold no byte of its own.
      return end < this.file.size ? first + bytes.length >= end : chunk === this.chunkCount - 1;
    };
    let chunk = this.starts.findLastIndex((first) => first <= start);
    for (let bytes; (bytes = chunks.get(this.keyOf(chunk))); chunk++) if (take(chunk, bytes)) return output;
    await this.inflate(chunk, end, take, packed);
    return output;
  }

  private keyOf(chunk: number): string {
    return `${this.file.id} ${chunk}`;
  }

  /** The last saved state that is not past a chunk, and the chunk that it takes next. */
  private resume(wanted: number): [InflateState | undefined, number] {
    for (let chunk = wanted; chunk > 0; chunk--) {
      const state = recentStates.get(this.keyOf(chunk)) ?? milestones.get(this.keyOf(chunk));
      if (state) return [copyOf(state), chunk];
    }
    return [undefined, 0];
  }

  /** Hands each chunk to `take`, from `from` or before, until that has enough. */
  private async inflate(
    from: number,
    end: number,
    take: (chunk: number, bytes: Bytes) => boolean,
    packed: Packed,
  ): Promise<void> {
    const { size, packedBytes } = this.file;
    let output: Bytes = new Uint8Array(0);
    const [saved, first] = this.resume(from);
    const inflate = new Inflate((bytes) => (output = bytes as Bytes));
    Object.assign(inflate, saved);
    const state = (): InflateState => copyOf(inflate as unknown as InflateState);
    for (let chunk = first; chunk < this.chunkCount;) {
      if (chunk > first) await packed.step(chunk / this.chunkCount);
      const likely = Math.ceil(((end - this.starts[chunk]) * packedBytes) / size / CHUNK_BYTES);
      const count = Math.min(MOST_CHUNKS_PER_READ, Math.max(1, likely));
      const input = await packed.read(chunk * CHUNK_BYTES, count * CHUNK_BYTES);
      if (input.length < Math.min(count * CHUNK_BYTES, packedBytes - chunk * CHUNK_BYTES)) break;
      for (let at = 0; at < input.length; at += CHUNK_BYTES) {
        try {
          inflate.push(input.subarray(at, at + CHUNK_BYTES), chunk === this.chunkCount - 1);
        } catch {
          throw packed.damaged();
        }
        if (chunk === this.starts.length - 1 && !this.account(output)) throw packed.damaged();
        const hasEnough = take(chunk++, output);
        if (chunk % this.milestoneChunks === 0) milestones.set(this.keyOf(chunk), state());
        if (!hasEnough) continue;
        if (chunk < this.chunkCount) recentStates.set(this.keyOf(chunk), state());
        return;
      }
    }
    throw packed.damaged();
  }

  /** Takes in a chunk that is new. False if the entry is not what the directory says. */
  private account(bytes: Bytes): boolean {
    const { starts, file } = this;
    const [end, crc] = [starts[starts.length - 1] + bytes.length, crc32(bytes, this.crc)];
    const isLast = starts.length === this.chunkCount;
    if (isLast ? end !== file.size || crc !== file.crc : end > file.size) return false;
    starts.push(end);
    this.crc = crc;
    return true;
  }
}
