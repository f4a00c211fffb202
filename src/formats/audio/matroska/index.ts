// The sound track of a WebM or Matroska file.
import type { Frames, Hertz, Seconds } from '../../../instrument/units';
import type { AudioSource, Decoding } from '../decoding';
import { PACKET_HEAD_BYTES, type PacketCodec } from '../packets/codec';
import { packetSource } from '../packets/source';
import { PacketTable } from '../packets/table';
import { ReadWindow } from '../packets/window';
import { childOf, numberAt, unsignedOf, type Element } from './ebml';
import { elementsOf, ID } from './elements';
import { LACING, unlace } from './lacing';
import { codecOf, soundTrackOf, type Track } from './track';

const TICK_ID = 0x2ad7b1;
const MOST_ELEMENT_BYTES = 1 << 24;
/** A block has its track's number, two bytes of time and one of flags. */
const MOST_BLOCK_HEADER_BYTES = 11;
/** A longer gap after damage is itself taken for damage. */
const LONGEST_GAP: Seconds = 600;
const AAC_PACKET_FRAMES = 1024;

interface Block {
  /** From its cluster's time. */
  ticks: number;
  packets: { offset: number; size: number; head: Uint8Array }[];
}

/** Reads a file in one pass: first up to its tracks, then the packets of one of them. */
class Reader {
  private readonly window: ReadWindow;
  private readonly elements: AsyncGenerator<Element | null>;
  private tick: Seconds = 0.001;

  constructor(private readonly file: Decoding) {
    this.window = new ReadWindow(file);
    this.elements = elementsOf(file, this.window);
  }

  async readTrack(): Promise<Track> {
    for (let next = await this.elements.next(); !next.done; next = await this.elements.next()) {
      const element = next.value;
      if (element?.id === ID.tracks) return soundTrackOf(this.file, await this.contentOf(element));
      if (element?.id === ID.info)
        this.tick = unsignedOf(childOf(await this.contentOf(element), TICK_ID)) / 1e9 || this.tick;
    }
    throw this.file.error('the WebM or Matroska header is cut off or damaged');
  }

  /** Packets follow each other whatever their times, which are rounded. Those only tell what damage has cost. */
  async readPackets(
    track: Track,
    sampleRate: Hertz,
    framesIn: PacketCodec['framesIn'],
  ): Promise<{ table: PacketTable; padding: Frames }> {
    const table = new PacketTable(this.file);
    let [clusterTicks, frames, padding, followsDamage, isOwnBlock] = [0, 0, 0, false, false];
    let firstTicks: number | undefined;
    for await (const element of this.elements) {
      if (element?.id === ID.clusterTime) clusterTicks = unsignedOf(await this.contentOf(element));
      if (element?.id === ID.discardPadding && isOwnBlock) {
        const nanoseconds = await this.contentOf(element);
        padding = nanoseconds[0] < 128 ? Math.round((unsignedOf(nanoseconds) / 1e9) * sampleRate) : 0;
      }
      if (element && element.id !== ID.simpleBlock && element.id !== ID.block) continue;
      const block = element && (await this.readBlock(element, track));
      isOwnBlock = Boolean(block);
      if (block === null) this.file.warnDamaged();
      followsDamage ||= block === null;
      if (!block) continue;
      firstTicks ??= clusterTicks + block.ticks;
      const gap = (clusterTicks + block.ticks - firstTicks) * this.tick - table.frames / sampleRate;
      if (followsDamage && gap > 0 && gap < LONGEST_GAP) table.add(0, 0, Math.round(gap * sampleRate));
      [padding, followsDamage] = [0, false];
      for (const { offset, size, head } of block.packets) {
        if (size > 0) table.add(offset, size, (frames = framesIn(head, size) ?? frames));
      }
    }
    return { table, padding };
  }

  private contentOf({ start, size }: Element): Promise<Uint8Array> {
    return this.window.read(start, Math.min(size, MOST_ELEMENT_BYTES));
  }

  /** Gives nothing for a block of another track, and `null` for a damaged one. */
  private async readBlock(element: Element, track: Track): Promise<Block | null | undefined> {
    const { start, size } = element;
    const bytes = await this.window.read(start, Math.min(size, MOST_BLOCK_HEADER_BYTES + PACKET_HEAD_BYTES));
    const { value: trackNumber, length } = numberAt(bytes, 0);
    if (trackNumber !== track.number) return undefined;
    const headerBytes = length + 3;
    if (size < headerBytes || size > MOST_ELEMENT_BYTES) return null;
    const ticks = ((bytes[length] << 24) >> 16) | bytes[length + 1];
    const lacing = (bytes[length + 2] >> 1) & 3;
    if (lacing === LACING.none) {
      const packet = {
        offset: start + headerBytes,
        size: size - headerBytes,
        head: bytes.subarray(headerBytes),
      };
      return { ticks, packets: [packet] };
    }
    const content = await this.contentOf(element);
    const packets = unlace(content.subarray(headerBytes), lacing)?.map((head) => ({
      offset: start + head.byteOffset - content.byteOffset,
      size: head.length,
      head,
    }));
    return packets ? { ticks, packets } : null;
  }
}

export async function openMatroska(file: Decoding): Promise<AudioSource> {
  const reader = new Reader(file);
  const track = await reader.readTrack();
  if (track.codecName.startsWith('A_AAC')) return openAacTrack(file, reader, track);
  const codec = await codecOf(file, track);
  file.checkShape({ ...codec, frames: 0 });
  const { table, padding } = await reader.readPackets(track, codec.sampleRate, codec.framesIn);
  return packetSource(file, codec, table, {
    skipped: codec.preSkip,
    frames: table.frames - codec.preSkip - padding,
  });
}

async function openAacTrack(file: Decoding, reader: Reader, track: Track): Promise<AudioSource> {
  const { outputRate, channelCount, delay } = track;
  const { table } = await reader.readPackets(track, track.sampleRate, () => AAC_PACKET_FRAMES);
  const format = { sampleRate: outputRate, channelCount, core: track };
  const trim = { skipped: Math.round(delay * outputRate), frames: Infinity };
  return (await import('../aac')).openAacPackets(file, table, format, trim);
}
