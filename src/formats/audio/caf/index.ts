// Apple's Core Audio Format.
import { bytesOf, tagAt, viewOf } from '../../bytes';
import { appleImaCodec } from '../adpcm';
import { readAppleLayout } from '../apple-layout';
import { blockSource, type BlockCodec } from '../block-codec';
import { contentOf, MAX_CHUNKS, type Chunk } from '../chunks';
import type { AudioSource, Decoding } from '../decoding';
import { isPcmEncoding, pcmCodec } from '../pcm';
import { betweenRepeatedHeaders } from '../repeated-header';
import { inWavOrder } from '../speakers';
import { readDescription, type Description } from './description';
import { readCafSamplerChunks } from './markers';

const [FILE_HEADER_BYTES, CHUNK_HEADER_BYTES, EDIT_COUNT_BYTES] = [8, 12, 4];
const FLAG = { isFloat: 1, isLittleEndian: 2 };

export async function openCaf(file: Decoding): Promise<AudioSource> {
  const chunks = await readChunks(file);
  const content = (id: string): Promise<DataView> => contentOf(file, chunks.get(id));
  const description = readDescription(file, await content('desc'));
  const whole = chunks.get('data');
  if (!whole || whole.size < EDIT_COUNT_BYTES) throw file.error('the CAF file ends before its audio begins');
  const start = whole.start + EDIT_COUNT_BYTES;
  const data = {
    ...whole,
    start,
    size: whole.size - EDIT_COUNT_BYTES,
    ...(await betweenRepeatedHeaders(file, start)),
  };
  const samplerData = readCafSamplerChunks(
    await content('inst'),
    await content('regn'),
    await content('mark'),
  );
  const codec = blockCodecFor(file, description);
  if (!codec) {
    const { openPackets } = await import('./packets');
    const cookie = bytesOf(await content('kuki'));
    return { ...(await openPackets(file, description, cookie, data, chunks.get('pakt'))), ...samplerData };
  }
  // A table of packets may say how much of IMA4's last packet is padding.
  const table = await content('pakt');
  const stated = table.byteLength >= 16 ? Number(table.getBigInt64(8)) : 0;
  const isSound = stated > 0 && stated > codec.framesIn(data.size) - codec.framesIn(codec.blockBytes);
  const source = blockSource(file, codec, description.sampleRate, data, isSound ? stated : undefined);
  return { ...inWavOrder(source, readAppleLayout(await content('chan'))), ...samplerData };
}

/** The first of each kind, as far as it lies within the file. */
async function readChunks(file: Decoding): Promise<Map<string, Chunk>> {
  const chunks = new Map<string, Chunk>();
  for (let at = FILE_HEADER_BYTES, count = 0; count < MAX_CHUNKS; count++) {
    const header = await file.read(at, CHUNK_HEADER_BYTES);
    if (header.length < CHUNK_HEADER_BYTES) break;
    const [id, stated, start] = [tagAt(header, 0), Number(viewOf(header).getBigInt64(4)), at + header.length];
    const rest = file.size - start;
    if (id === 'data' && stated > rest) file.warnCutOff();
    // Audio that is still being recorded has the size −1, and runs to the end.
    const size = stated < 0 || (id === 'data' && stated === 0) ? rest : Math.min(stated, rest);
    if (!chunks.has(id)) chunks.set(id, { id, start, size });
    at = start + size;
  }
  return chunks;
}

function blockCodecFor(file: Decoding, description: Description): BlockCodec | undefined {
  const { format, flags, channelCount, bits, packetBytes } = description;
  if (format === 'ima4') return appleImaCodec(channelCount);
  if (format === 'ulaw' || format === 'alaw')
    return pcmCodec(format === 'ulaw' ? 'muLaw' : 'aLaw', channelCount, false);
  if (format !== 'lpcm') return undefined;
  // Samples that are narrower than their bytes lie in the high bits.
  const slotBits = packetBytes > 0 ? (8 * packetBytes) / channelCount : 8 * Math.ceil(bits / 8);
  const encoding = `${flags & FLAG.isFloat ? 'f' : 's'}${slotBits}`;
  if (!isPcmEncoding(encoding))
    throw file.unsupported(`${slotBits}-bit ${flags & FLAG.isFloat ? 'float' : 'PCM'}`);
  return pcmCodec(encoding, channelCount, (flags & FLAG.isLittleEndian) !== 0);
}
