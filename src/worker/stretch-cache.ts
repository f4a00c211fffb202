import type { Stretch } from '../formats/audio/decoding';
import { BoundedCache } from '../formats/bounded-cache';
import type { Frames } from '../instrument/units';

const CACHE_BYTES = 24e6;
/** A lossy file is decoded a megabyte at a time. It counts for less, or 25 voices would push each other out. */
const HEAVIEST_STRETCH_BYTES = 250e3;
/** Each read of a file costs a round trip, and whoever reads mostly reads on. */
export const READ_AHEAD_FRAMES = 1 << 14;
/** That, and the block of FLAC in which it ends. */
const BUFFER_FRAMES = READ_AHEAD_FRAMES + 4608;

/** What was decoded last, of all samples. A stretch's memory is used again once it is dropped. */
export class StretchCache {
  /** Each with the set of its sample's stretches, which it is in for as long as it is here. */
  private readonly all = new BoundedCache<Stretch, Set<Stretch>>(CACHE_BYTES, (stretch, own) =>
    this.drop(stretch, own),
  );
  private readonly spare: ArrayBufferLike[] = [];
  private readonly lent = new WeakSet<ArrayBufferLike>();

  /** Left to the garbage collector, these would cost a tenth of all the time, and 60 MB. */
  readonly allocate = (frames: Frames): Float32Array => {
    if (frames > BUFFER_FRAMES || frames < BUFFER_FRAMES / 4) return new Float32Array(frames);
    const buffer = this.spare.pop() ?? new ArrayBuffer(4 * BUFFER_FRAMES);
    this.lent.add(buffer);
    return new Float32Array(buffer, 0, frames).fill(0);
  };

  add(stretch: Stretch, own: Set<Stretch>): void {
    const bytes = stretch.channels.length * stretch.channels[0].buffer.byteLength;
    this.all.set(stretch, own.add(stretch), Math.min(bytes, HEAVIEST_STRETCH_BYTES));
  }

  /** It is valid until something is awaited. */
  find(frame: Frames, own: Set<Stretch>): Stretch | undefined {
    for (const stretch of own) {
      const { first, channels } = stretch;
      if (first <= frame && frame < first + channels[0].length && this.all.get(stretch)) return stretch;
    }
    return undefined;
  }

  drop(stretch: Stretch, own: Set<Stretch>): void {
    own.delete(stretch);
    this.all.delete(stretch);
    for (const { buffer } of stretch.channels) if (this.lent.delete(buffer)) this.spare.push(buffer);
  }
}
