import { bytesOf, tagAt } from '../../bytes';
import type { AudioSource, Decoding } from '../decoding';
import { decodeWhole, nativeSource } from '../native';
import { boxAt, boxesIn, contentAt, fieldAfterDates, type Box } from './boxes';

const CODEC_NAMES = new Map([
  ['mp4a', 'AAC'],
  ['drms', 'copy-protected AAC'],
]);

export async function openMp4(file: Decoding): Promise<AudioSource> {
  const movie = await boxAt(file, { start: 0, end: file.size }, 'moov');
  if (!movie) throw file.error('the MP4 file is cut off: it has no index');
  for await (const track of boxesIn(file, movie, 'trak')) {
    if (tagAt(bytesOf(await contentAt(file, track, 'mdia/hdlr')), 8) !== 'soun') continue;
    const entry = await contentAt(file, track, 'mdia/minf/stbl/stsd');
    if (tagAt(bytesOf(entry), 12) !== 'alac') return openNatively(file, track, entry);
    return (await import('./lossless')).openLosslessTrack(file, movie, track, bytesOf(entry));
  }
  throw file.error('the MP4 file has no sound track');
}

async function openNatively(file: Decoding, track: Box, entry: DataView): Promise<AudioSource> {
  const media = await contentAt(file, track, 'mdia/mdhd');
  const ticksPerSecond = fieldAfterDates(media) || 1;
  const ticks = media.getUint8(0) === 1 ? Number(media.getBigInt64(24)) : media.getInt32(16);
  // The entry's rate has 16 bits, and for HE-AAC may be half the true one. The track's clock is mostly the rate.
  const entryRate = entry.getUint16(40);
  const isClockTheRate =
    entryRate < 8000 || ticksPerSecond === 2 * entryRate || ticksPerSecond % 65536 === entryRate;
  const sampleRate = isClockTheRate ? ticksPerSecond : entryRate;
  const shape = {
    sampleRate,
    channelCount: entry.getUint16(32) || 2,
    frames: Math.ceil((Math.max(0, ticks) / ticksPerSecond) * sampleRate),
  };
  const format = tagAt(bytesOf(entry), 12);
  return nativeSource(shape, await decodeWhole(file, CODEC_NAMES.get(format) ?? `"${format}"`, shape));
}
