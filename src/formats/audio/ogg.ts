import type { Frames, Range } from '../../instrument/units';
import { readLoopComments } from './comments';
import type { AudioSource, Decoding } from './decoding';
import { CHANNEL_ORDERS } from './ogg-codecs';
import type { OggPage } from './ogg-pages';
import { OggStream } from './ogg-stream';
import { segmentedSource, type Place } from './segments';

/** Starts a decoder. It gives each page's audio in WAV's order of channels. */
async function decoderFor(
  file: Decoding,
  { codec, headers }: OggStream,
): Promise<(page: OggPage) => Promise<Float32Array[]>> {
  const decodePackets = await codec.start(headers);
  const order = CHANNEL_ORDERS[codec.channelCount];
  return async ({ packets }) => {
    const { channelData, errors } = await file.decodeWithLibrary(() => decodePackets(packets));
    if (errors.length > 0) file.warnDamaged();
    return Array.from({ length: codec.channelCount }, (_, index) => {
      if (channelData.length !== codec.channelCount) return new Float32Array(0);
      const values = channelData[order?.[index] ?? index];
      return codec.gain === 1 ? values : values.map((value) => value * codec.gain);
    });
  };
}

/** The granule of the first frame that is decoded. A recording of a broadcast counts from long before. */
async function firstGranule(file: Decoding, stream: OggStream, page: OggPage): Promise<number> {
  if (page.isLast || page.followsDamage || page.granule < 0) return 0;
  const decode = await decoderFor(file, stream);
  return page.granule - (await decode(page))[0].length;
}

export async function openOgg(file: Decoding): Promise<AudioSource> {
  const stream = await OggStream.open(file);
  const { sampleRate, channelCount, commentsOffset, preSkip, maxPacketFrames, leadFrames } = stream.codec;
  file.checkShape({ sampleRate, channelCount, frames: 0 });
  const lastGranule = await stream.lastGranule();
  const opening: OggPage | undefined = (await stream.audioPages().next()).value;
  const mostOnFirstPage = (opening?.packets.length ?? 0) * maxPacketFrames;
  let origin =
    opening && opening.granule > mostOnFirstPage ? await firstGranule(file, stream, opening) : null;
  const mostFrames = opening && !opening.isLast ? file.size * maxPacketFrames : mostOnFirstPage;
  const frames = Math.max(0, Math.min(mostFrames, lastGranule - (origin ?? 0)) - preSkip);

  async function granuleOf(frame: Frames): Promise<number> {
    origin ??= await firstGranule(file, stream, (await stream.audioPages().next()).value);
    return origin + preSkip + frame;
  }

  async function decodeSegment([first, last]: Range, place: Place): Promise<void> {
    const from = first === 0 ? undefined : await stream.offsetBefore(await granuleOf(first - leadFrames));
    const decode = await decoderFor(file, stream);
    let position: Frames | null = from === undefined ? -preSkip : null;
    for await (const page of stream.audioPages(from)) {
      const channels = await decode(page);
      // A last page counts fewer frames than it holds, so it tells their place only where no other can.
      const isLost = position === null || (page.followsDamage && !page.isLast);
      if (isLost && page.granule >= 0) position = page.granule - (await granuleOf(0)) - channels[0].length;
      if (position === null) continue;
      place(channels, position);
      position += channels[0].length;
      if (position > last) return;
    }
  }

  const loop = readLoopComments(stream.headers[1].subarray(commentsOffset));
  return { ...segmentedSource({ sampleRate, channelCount, frames }, decodeSegment), loop };
}
