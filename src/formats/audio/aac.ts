// AAC outside MP4. Every browser reads it as ADTS, in which each packet has a header of its own.
import type { Bytes } from '../bytes';
import type { AudioSource, Decoding, Shape } from './decoding';
import { AAC_SAMPLE_RATES, adtsFrameAt, indexStream } from './frame-sync';
import { decodeWhole, nativeSource } from './native';
import type { Trim } from './packets/source';
import type { PacketTable } from './packets/table';
import { ReadWindow } from './packets/window';

/** Apple's encoder has the longest delay. Bare AAC has no way to state it. */
const LONGEST_DELAY_FRAMES = 2112;
const PACKET_FRAMES = 1024;
const HEADER_BYTES = 7;

type Format = Omit<Shape, 'frames'>;

export interface AacFormat extends Format {
  /** Of the ordinary AAC within, to which the high-efficiency kind adds an octave or a channel. */
  core: Format;
}

export async function openAdts(file: Decoding): Promise<AudioSource> {
  const { first, frames } = await indexStream(file, adtsFrameAt);
  const channels = await decodeWhole(file, 'AAC', { ...first, frames });
  return { ...nativeSource(first, channels), unstatedDelay: LONGEST_DELAY_FRAMES };
}

/** For the low-complexity profile, with no checksum. Eight channels have the code 7. */
function adtsHeader({ sampleRate, channelCount }: Format, packetBytes: number): number[] {
  const [rateCode, channelCode] = [AAC_SAMPLE_RATES.indexOf(sampleRate), Math.min(7, channelCount)];
  const bytes = HEADER_BYTES + packetBytes;
  const format = (1 << 14) | (rateCode << 10) | (channelCode << 6) | (bytes >> 11);
  return [0xff, 0xf1, format >> 8, format, bytes >> 3, (bytes << 5) | 0x1f, 0xfc];
}

export async function openAacPackets(
  file: Decoding,
  { offsets, sizes }: PacketTable,
  format: AacFormat,
  trim: Trim,
): Promise<AudioSource> {
  const { core } = format;
  if (!AAC_SAMPLE_RATES.includes(core.sampleRate)) throw file.unsupported(`AAC at ${core.sampleRate} Hz`);
  const size = sizes.reduce((sum, bytes) => sum + (bytes && HEADER_BYTES + bytes), 0);
  async function read(): Promise<Bytes> {
    const [stream, window] = [new Uint8Array(size), new ReadWindow(file)];
    for (let index = 0, at = 0; index < sizes.length; index++) {
      if (sizes[index] === 0) continue;
      stream.set(adtsHeader(core, sizes[index]), at);
      stream.set(await window.read(offsets[index], sizes[index]), at + HEADER_BYTES);
      at += HEADER_BYTES + sizes[index];
    }
    return stream;
  }
  const frames = Math.round((sizes.length * PACKET_FRAMES * format.sampleRate) / core.sampleRate);
  const channels = await decodeWhole(file, 'AAC', { ...format, frames }, { size, read });
  // What a browser gives too little, it has taken off the start as the delay.
  const start = Math.max(0, trim.skipped - Math.max(0, frames - channels[0].length));
  const end = trim.frames > 0 ? start + trim.frames : Infinity;
  const audio = channels.map((values) => values.subarray(start, end));
  return { ...nativeSource(format, audio), unstatedDelay: trim.skipped > 0 ? 0 : LONGEST_DELAY_FRAMES };
}
