import type { Frames } from '../../instrument/units';
import { joinBytes, tagAt, viewOf } from '../bytes';
import type { AudioSource, Decoding } from './decoding';
import { mpegFrameAt, StreamIndex, type SyncFrame } from './frame-sync';
import { segmentedSource } from './segments';

/** The delay of the decoder's filter bank, and that of nearly every encoder. */
const DECODER_DELAY_FRAMES = 529;
const USUAL_ENCODER_DELAY_FRAMES = 576;
/** A packet overlaps those before it, and each may keep its bits up to 511 bytes earlier, between headers. */
const LEAD_PACKETS = 3;
const LEAD_BYTES = 1500;
const LONGEST_PACKET_BYTES = 2881;
/** ID3v1, at the end. */
const TAG_BYTES = 128;

/** What a first packet that holds no audio says of the rest. */
interface Info {
  packetCount: number;
  /** Of the whole stream. */
  bytes: number;
  delay: Frames;
  padding: Frames;
}

/** Xing's fields, each present if its flag is set, and then LAME's. */
function readInfo(packet: Uint8Array, { frames, channelCount }: SyncFrame): Info | null {
  const sideBytes = frames === 1152 ? (channelCount === 1 ? 17 : 32) : channelCount === 1 ? 9 : 17;
  let at = 4 + sideBytes;
  if (!/^(Xing|Info)$/.test(tagAt(packet, at)) || packet.length < at + 12) return null;
  const flags = packet[at + 7];
  const packetCount = flags & 1 ? viewOf(packet).getUint32(at + 8) : 0;
  const bytes = (flags & 3) === 3 && packet.length >= at + 16 ? viewOf(packet).getUint32(at + 12) : 0;
  at += [4, 4, 100, 4].reduce((sum, bytes, bit) => sum + ((flags >> bit) & 1) * bytes, 8);
  const both = packet[at] && packet.length >= at + 24 ? viewOf(packet).getUint32(at + 20) : 0;
  return { packetCount, bytes, delay: (both >> 12) & 0xfff, padding: both & 0xfff };
}

export async function openMp3(file: Decoding): Promise<AudioSource> {
  const index = await StreamIndex.open(file, mpegFrameAt);
  const { first } = index;
  const info = readInfo(await file.read(0, first.bytes), first);
  const firstPacket = info ? 1 : 0;
  // A count is believed only of a file that is as long as it says, so was neither cut nor joined to another.
  const isBelieved =
    file.settings.isHasty && info?.packetCount && [0, TAG_BYTES].includes(file.size - info.bytes);
  if (!isBelieved) await index.reach();
  const packetCount = isBelieved ? info.packetCount : Math.max(0, index.starts.length - firstPacket);
  const skipped = info?.packetCount ? info.delay + DECODER_DELAY_FRAMES : 0;
  const padding = info?.packetCount === packetCount ? Math.max(0, info.padding - DECODER_DELAY_FRAMES) : 0;
  const shape = { ...first, frames: Math.max(0, packetCount * first.frames - skipped - padding) };

  const source = segmentedSource(shape, async ([from, last], place) => {
    const packetAt = (frame: Frames): number => Math.floor((frame + skipped) / first.frames);
    // The library gives nothing until it has seen a second header.
    await index.reach(firstPacket + packetAt(last) + 2);
    const starts = index.starts.slice(firstPacket);
    const end = Math.min(starts.length, packetAt(last) + 2);
    let start = Math.max(0, packetAt(from) - LEAD_PACKETS);
    for (const earliest = starts[start] - LEAD_BYTES; start > 0 && starts[start] > earliest;) start--;
    if (start >= end) return file.warnCutOff();
    const channels = await decodePackets(file, starts.slice(start, end));
    place(channels, (start === 0 ? 0 : end * first.frames - channels[0].length) - skipped);
  });
  return { ...source, unstatedDelay: info ? 0 : USUAL_ENCODER_DELAY_FRAMES + DECODER_DELAY_FRAMES };
}

/** The library retries without end once it has lost its place, so it is given whole packets only. */
async function decodePackets(file: Decoding, starts: number[]): Promise<Float32Array[]> {
  const bytes = await file.read(starts[0], starts[starts.length - 1] - starts[0] + LONGEST_PACKET_BYTES);
  const packets = starts
    .map((start) => start - starts[0])
    .map((at) => bytes.subarray(at, at + (mpegFrameAt(bytes, at)?.bytes ?? 0)));
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  const { channelData, errors } = await file.decodeWithLibrary(async () =>
    decoder.decode(joinBytes(packets)),
  );
  if (errors.length > 0) file.warnDamaged();
  return channelData;
}
