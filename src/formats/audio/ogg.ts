import type { Frames } from '../../instrument/units';
import { tagAt } from '../bytes';
import { readLoopComments } from './comments';
import { trim, type AudioSource, type Decoding } from './decoding';
import { CHANNEL_ORDERS, oggCodecOf, type OggCodec } from './ogg-codecs';
import { pagesOf, type OggPage } from './ogg-pages';

interface Stream {
  codec: OggCodec;
  headers: Uint8Array[];
  /** The most that decoding can give, the pre-skip included. */
  decodedFrames: Frames;
}

/** The pages of the first Vorbis or Opus stream. Others may lie among them, such as a video's. */
async function* audioPagesOf(file: Decoding): AsyncGenerator<OggPage> {
  let [serial, hasEnded]: [number | undefined, boolean] = [undefined, false];
  for await (const page of pagesOf(file)) {
    const beginsAudio = page.isFirst && page.packets.length > 0 && oggCodecOf(page.packets[0]) !== undefined;
    if (beginsAudio && serial !== undefined) file.warn('it holds several streams; only the first was read');
    else if (beginsAudio) serial = page.serial;
    if (hasEnded || page.serial !== serial) continue;
    hasEnded = page.isLast;
    yield page;
  }
  if (serial !== undefined && !hasEnded) file.warnCutOff();
}

async function readStream(file: Decoding): Promise<Stream> {
  const headers: Uint8Array[] = [];
  let codec: OggCodec | undefined;
  let [packetCount, granule] = [0, 0];
  for await (const page of audioPagesOf(file)) {
    codec ??= oggCodecOf(page.packets[0]);
    headers.push(...page.packets.slice(0, (codec?.headerPackets ?? 0) - headers.length));
    packetCount += page.packets.length;
    granule = Math.max(granule, page.granule);
    await file.step(0);
  }
  if (!codec) {
    const other = /FLAC|Speex/.exec(tagAt(await file.read(0, 64), 0, 64));
    throw other
      ? file.unsupported(`${other[0]} inside Ogg`)
      : file.error('the Ogg file has no Vorbis or Opus header');
  }
  if (headers.length < codec.headerPackets) throw file.error('the Ogg file ends before its audio begins');
  // A recording of a broadcast counts its granules from long before its first page.
  return { codec, headers, decodedFrames: Math.min(granule, packetCount * codec.maxPacketFrames) };
}

export async function openOgg(file: Decoding): Promise<AudioSource> {
  const stream = await readStream(file);
  const { sampleRate, channelCount, commentsOffset, preSkip } = stream.codec;
  const shape = { sampleRate, channelCount, frames: Math.max(0, stream.decodedFrames - preSkip) };
  const loop = readLoopComments(stream.headers[1].subarray(commentsOffset));
  return { ...shape, loop, decode: () => decodeStream(file, stream, file.allocate(shape)) };
}

async function decodeStream(
  file: Decoding,
  { codec, headers }: Stream,
  channels: Float32Array[],
): Promise<Float32Array[]> {
  const decodePackets = await codec.start(headers);
  const order = CHANNEL_ORDERS[channels.length];
  let [position, headersLeft] = [-codec.preSkip, headers.length];
  for await (const page of audioPagesOf(file)) {
    const packets = page.packets.slice(headersLeft).filter((packet) => packet.length > 0);
    headersLeft = Math.max(0, headersLeft - page.packets.length);
    if (packets.length === 0 || position >= channels[0].length) continue;
    const { channelData, errors } = await file.decodeWithLibrary(() => decodePackets(packets));
    if (errors.length > 0) file.warnDamaged();
    if (channelData.length !== channels.length) continue;
    channels.forEach((out, index) => {
      const kept = channelData[order?.[index] ?? index].subarray(
        Math.max(0, -position),
        out.length - position,
      );
      out.set(codec.gain === 1 ? kept : kept.map((value) => value * codec.gain), Math.max(0, position));
    });
    position += channelData[0].length;
    await file.step(page.fraction);
  }
  return trim(channels, 0, Math.max(0, position));
}
