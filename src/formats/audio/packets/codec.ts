import type { Frames, Hertz } from '../../../instrument/units';
import type { Decoding } from '../decoding';

export type DecodePackets = (
  packets: Uint8Array[],
) => Promise<{ channelData: Float32Array[]; errors: unknown[] }>;

/** So much of a packet tells its length. */
export const PACKET_HEAD_BYTES = 16;

/** An encoding whose packets a container has to tell apart. */
export interface PacketCodec {
  sampleRate: Hertz;
  channelCount: number;
  channelMask?: number;
  /** For each channel in WAV's order, its place in the decoder's. */
  order?: number[];
  gain?: number;
  /** Decoded frames at the start that are no part of the audio. */
  preSkip: Frames;
  maxPacketFrames: Frames;
  /** How long a decoder that starts in mid-stream takes to find its way in. It is 0 where packets stand alone. */
  leadFrames: Frames;
  /** The length of a packet of so many bytes, unless its head is damaged. Vorbis must be given all, in order. */
  framesIn(head: Uint8Array, bytes: number): Frames | undefined;
  /** Fetches the decoder. Damaged headers show only once packets are decoded. */
  start(): Promise<DecodePackets>;
}

/** For a decoder of Multum's own, which gives nothing for a damaged packet. */
export function oneByOne(
  channelCount: number,
  decodePacket: (packet: Uint8Array) => Float32Array[] | undefined,
): DecodePackets {
  return async (packets) => {
    const decoded = packets.map(decodePacket);
    const parts = decoded.filter((part) => part !== undefined);
    const errors = decoded.filter((part) => part === undefined);
    if (parts.length === 1) return { channelData: parts[0], errors };
    const frames = parts.reduce((sum, [first]) => sum + first.length, 0);
    const channelData = Array.from({ length: channelCount }, () => new Float32Array(frames));
    let at = 0;
    for (const part of parts) {
      part.forEach((values, channel) => channelData[channel].set(values, at));
      at += part[0].length;
    }
    return { channelData, errors };
  };
}

/** Starts a decoder. It gives the audio of packets in WAV's order of channels. */
export async function startDecoder(
  file: Decoding,
  { start, channelCount, order, gain = 1 }: PacketCodec,
): Promise<(packets: Uint8Array[]) => Promise<Float32Array[]>> {
  const decodePackets = await start();
  return async (packets) => {
    const { channelData, errors } = await file.decodeWithLibrary(() => decodePackets(packets));
    if (errors.length > 0) file.warnDamaged();
    return Array.from({ length: channelCount }, (_, index) => {
      if (channelData.length !== channelCount) return new Float32Array(0);
      const values = channelData[order?.[index] ?? index];
      return gain === 1 ? values : values.map((value) => value * gain);
    });
  };
}
