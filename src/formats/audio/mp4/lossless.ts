import { alacCodec } from '../alac';
import type { AudioSource, Decoding } from '../decoding';
import { packetSource } from '../packets/source';
import { PacketTable } from '../packets/table';
import { contentAt, fieldAfterDates, type Box } from './boxes';
import { addFragments, addSamples, type AddPacket } from './samples';

/** A track of Apple Lossless. `entry` describes its samples. */
export async function openLosslessTrack(
  file: Decoding,
  movie: Box,
  track: Box,
  entry: Uint8Array,
): Promise<AudioSource> {
  const codec = alacCodec(file, entry);
  file.checkShape({ ...codec, frames: 0 });
  const framesPerTick = async (parent: Box, path: string): Promise<number> =>
    codec.sampleRate / (fieldAfterDates(await contentAt(file, parent, path)) || codec.sampleRate);
  const [movieTick, mediaTick] = [
    await framesPerTick(movie, 'mvhd'),
    await framesPerTick(track, 'mdia/mdhd'),
  ];
  const table = new PacketTable(file);
  const add: AddPacket = (offset, size, ticks) => table.add(offset, size, Math.round(ticks * mediaTick));
  await addSamples(file, track, add);
  await addFragments(file, movie, track, add);
  await table.correctLengths(codec);

  const [start, length] = onlyEdit(await contentAt(file, track, 'edts/elst'));
  const [skipped, frames] = [Math.round(start * mediaTick), Math.round(length * movieTick)];
  // The movie's clock is coarse, so a length within one tick of the whole means the whole.
  const isShortened = frames > 0 && skipped + frames + movieTick < table.frames;
  return packetSource(file, codec, table, { skipped, frames: isShortened ? frames : Infinity });
}

/** A track that was trimmed keeps whole packets, and one edit gives the start and length of what is played. */
function onlyEdit(list: DataView): [mediaTicks: number, movieTicks: number] {
  if (list.getUint32(4) !== 1) return [0, 0];
  const isLong = list.getUint8(0) === 1;
  const start = isLong ? Number(list.getBigInt64(16)) : list.getInt32(12);
  return start < 0 ? [0, 0] : [start, isLong ? Number(list.getBigUint64(8)) : list.getUint32(8)];
}
