// The compressed audio of a CAF file, whose packets a table tells apart.
import { tagAt, viewOf } from '../../bytes';
import type { Chunk } from '../chunks';
import type { AudioSource, Decoding } from '../decoding';
import type { PacketCodec } from '../packets/codec';
import { packetSource, type Trim } from '../packets/source';
import { MAX_PACKETS, PacketTable } from '../packets/table';
import type { Description } from './description';

const TABLE_HEADER_BYTES = 24;
const MOST_ENTRY_BYTES = 6;
/** High-efficiency AAC is ordinary AAC at half the rate, and its second version has one channel. */
const AAC_FORMATS = ['aac ', 'aach', 'aacp'];

export async function openPackets(
  file: Decoding,
  description: Description,
  cookie: Uint8Array,
  data: Chunk,
  tableChunk: Chunk | undefined,
): Promise<AudioSource> {
  const { format, sampleRate, channelCount } = description;
  if (/^\.mp[123]$/.test(format)) return (await import('../mp3')).openMp3(file.part(data.start, data.size));
  if (AAC_FORMATS.includes(format)) {
    const { table, trim } = await readTable(file, description, data, tableChunk);
    const core = {
      sampleRate: format === 'aac ' ? sampleRate : sampleRate / 2,
      channelCount: format === 'aacp' ? 1 : channelCount,
    };
    return (await import('../aac')).openAacPackets(file, table, { sampleRate, channelCount, core }, trim);
  }
  const codec = await codecFor(file, description, cookie);
  file.checkShape({ ...codec, frames: 0 });
  const { table, trim } = await readTable(file, description, data, tableChunk);
  await table.correctLengths(codec);
  // Opus is decoded at 48 kHz, whatever rate the file counts in.
  const [skipped, frames] = [trim.skipped, trim.frames].map((count) =>
    Math.round((count * codec.sampleRate) / sampleRate),
  );
  // Some writers miscount, so the count may only take padding off the end.
  const isSound = frames > 0 && skipped + frames >= table.frames - codec.maxPacketFrames;
  return packetSource(file, codec, table, { skipped, frames: isSound ? frames : Infinity });
}

async function codecFor(
  file: Decoding,
  { format, channelCount }: Description,
  cookie: Uint8Array,
): Promise<PacketCodec> {
  if (format === 'alac') return (await import('../alac')).alacCodec(file, cookie);
  if (format === 'opus') {
    const { isOpusHead, opusCodec, opusCodecOf } = await import('../packets/opus');
    if (isOpusHead(cookie)) return opusCodecOf(cookie);
    if (channelCount <= 2) return opusCodec(channelCount);
    throw file.unsupported('Opus of more than two channels in CAF');
  }
  if (format !== 'flac') throw file.unsupported(`the CAF encoding "${format}"`);
  const [{ flacCodec }, { readMetadata }] = await Promise.all([
    import('../packets/flac'),
    import('../flac/metadata'),
  ]);
  // The blocks lie in the box that MP4 has for them, after its name and version.
  const boxName = tagAt(cookie, 0, 64).indexOf('dfLa');
  return flacCodec(await readMetadata(file, cookie.subarray(boxName < 0 ? 0 : boxName + 8)));
}

async function readTable(
  file: Decoding,
  { packetBytes, packetFrames }: Description,
  data: Chunk,
  chunk: Chunk | undefined,
): Promise<{ table: PacketTable; trim: Trim }> {
  if (!chunk || chunk.size < TABLE_HEADER_BYTES)
    throw file.error('the CAF file is cut off or damaged: it has no table of packets');
  const bytes = await file.read(chunk.start, Math.min(chunk.size, MOST_ENTRY_BYTES * MAX_PACKETS));
  const header = viewOf(bytes);
  const [count, frames] = [0, 8].map((at) => Number(header.getBigInt64(at)));
  let at = TABLE_HEADER_BYTES;
  /** Seven bits in each byte. The highest says that more follow. */
  function nextNumber(): number {
    let value = 0;
    do value = 128 * value + (bytes[at] & 127);
    while (bytes[at++] >= 128 && value < 2 ** 32);
    return value;
  }
  const table = new PacketTable(file);
  for (let index = 0, offset = data.start; index < count; index++) {
    const [size, length] = [packetBytes || nextNumber(), packetFrames || nextNumber()];
    if (at > bytes.length || offset + size > data.start + data.size) {
      file.warnCutOff();
      break;
    }
    table.add(offset, size, length);
    offset += size;
  }
  return { table, trim: { skipped: Math.max(0, header.getInt32(16)), frames } };
}
