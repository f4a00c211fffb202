import type { Frames, Range } from '../../instrument/units';
import type { AudioSource, Decoding } from './decoding';
import type { OggPage } from './ogg-pages';
import { OggStream } from './ogg-stream';
import { startDecoder, type PacketCodec } from './packets/codec';
import { segmentedSource, type Place } from './segments';

/** The granule of the first frame that is decoded. A recording of a broadcast counts from long before. */
async function firstGranule(file: Decoding, codec: PacketCodec, page: OggPage): Promise<number> {
  if (page.isLast || page.followsDamage || page.granule < 0) return 0;
  const decode = await startDecoder(file, codec);
  return page.granule - (await decode(page.packets))[0].length;
}

export async function openOgg(file: Decoding): Promise<AudioSource> {
  const stream = await OggStream.open(file);
  const { codec, ...samplerData } = await stream.codec.open(file, stream.headers);
  const { sampleRate, channelCount, channelMask, preSkip, maxPacketFrames } = codec;
  // A packet that began on the page before is lost.
  const leadFrames = Math.max(codec.leadFrames, maxPacketFrames);
  file.checkShape({ sampleRate, channelCount, frames: 0 });
  const lastGranule = await stream.lastGranule();
  const opening: OggPage | undefined = (await stream.audioPages().next()).value;
  const mostOnFirstPage = (opening?.packets.length ?? 0) * maxPacketFrames;
  let origin = opening && opening.granule > mostOnFirstPage ? await firstGranule(file, codec, opening) : null;
  const mostFrames = opening && !opening.isLast ? file.size * maxPacketFrames : mostOnFirstPage;
  const frames = Math.max(0, Math.min(mostFrames, lastGranule - (origin ?? 0)) - preSkip);

  async function granuleOf(frame: Frames): Promise<number> {
    origin ??= await firstGranule(file, codec, (await stream.audioPages().next()).value);
    return origin + preSkip + frame;
  }

  async function decodeSegment([first, last]: Range, place: Place): Promise<void> {
    const from = first === 0 ? undefined : await stream.offsetBefore(await granuleOf(first - leadFrames));
    const decode = await startDecoder(file, codec);
    let position: Frames | null = from === undefined ? -preSkip : null;
    for await (const page of stream.audioPages(from)) {
      const channels = await decode(page.packets);
      // A last page counts fewer frames than it holds, so it tells their place only where no other can.
      const isLost = position === null || (page.followsDamage && !page.isLast);
      if (isLost && page.granule >= 0) position = page.granule - (await granuleOf(0)) - channels[0].length;
      if (position === null) continue;
      place(channels, position);
      position += channels[0].length;
      if (position > last) return;
    }
  }

  return {
    ...segmentedSource({ sampleRate, channelCount, channelMask, frames }, decodeSegment),
    ...samplerData,
  };
}
