import type { Frames } from '../../../instrument/units';
import type { Decoding } from '../decoding';
import { PACKET_HEAD_BYTES, type PacketCodec } from './codec';
import { ReadWindow } from './window';

/** Two days of Opus. */
export const MAX_PACKETS = 10_000_000;
const MAX_PACKET_BYTES = 1 << 24;
const PACKETS_PER_STEP = 4096;

/** Where the packets of one stream lie, in its file and in time. */
export class PacketTable {
  readonly offsets: number[] = [];
  /** A packet of no bytes is silence. */
  readonly sizes: number[] = [];
  /** The frame after each packet's last. */
  readonly ends: Frames[] = [];
  private bytes = 0;

  constructor(private readonly file: Decoding) {}

  get frames(): Frames {
    return this.ends.at(-1) ?? 0;
  }

  /** Gives false, and warns, if the file ends before the packet does. */
  add(offset: number, size: number, frames: Frames): boolean {
    const { file } = this;
    if (offset + size > file.size) {
      file.warnCutOff();
      return false;
    }
    if (this.ends.length === MAX_PACKETS) throw file.error('too long: it has over 10,000,000 packets');
    // Packets that share their bytes could make a small file take any time to decode.
    if (offset < 0 || size > MAX_PACKET_BYTES || (this.bytes += size) > file.size)
      throw file.error('its index of packets is damaged');
    this.offsets.push(offset);
    this.sizes.push(size);
    this.ends.push(this.frames + frames);
    return true;
  }

  /** The packet that holds a frame, or else the first or last. */
  indexAt(frame: Frames): number {
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] > frame) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Containers round lengths, and overstate the last. So that, and any unlike the first, is taken from its packet. */
  async correctLengths(codec: PacketCodec): Promise<void> {
    const { file, offsets, sizes, ends } = this;
    const window = new ReadWindow(file);
    let [statedEnd, end, usual] = [0, 0, NaN];
    for (let index = 0; index < ends.length; index++) {
      let frames = ends[index] - statedEnd;
      statedEnd = ends[index];
      if (frames !== usual || index === ends.length - 1) {
        const head = await window.read(offsets[index], Math.min(sizes[index], PACKET_HEAD_BYTES));
        frames = codec.framesIn(head, sizes[index]) ?? Math.min(frames, codec.maxPacketFrames);
        if (index === 0) usual = frames;
      }
      ends[index] = end += frames;
      if (index % PACKETS_PER_STEP === 0) await file.step(index / ends.length);
    }
  }
}
