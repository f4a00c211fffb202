// Wave64 is WAV with 64-bit sizes, and with a GUID for each chunk that begins with the chunk's name.
import { tagAt, viewOf } from '../bytes';
import { MAX_CHUNKS, type Chunk } from './chunks';
import type { AudioSource, Decoding } from './decoding';
import { betweenRepeatedHeaders } from './repeated-header';
import { openWavChunks } from './wav';

const [FIRST_CHUNK_OFFSET, HEADER_BYTES, ALIGNMENT_BYTES] = [40, 24, 8];
/** A writer that could not seek back leaves a size near the largest. */
const STREAMING_BYTES = 2 ** 62;
/** How the GUIDs of the chunks that WAV has too go on. */
const GUID_TAIL = '\xf3\xac\xd3\x11';

export async function openWave64(file: Decoding): Promise<AudioSource> {
  const chunks = new Map<string, Chunk>();
  for (let at = FIRST_CHUNK_OFFSET, count = 0; count < MAX_CHUNKS; count++) {
    const header = await file.read(at, HEADER_BYTES);
    if (header.length < HEADER_BYTES) break;
    const size = Number(viewOf(header).getBigUint64(16, true)) - HEADER_BYTES;
    const chunk = { id: tagAt(header, 0), start: at + HEADER_BYTES, size };
    if (chunk.id === 'data')
      Object.assign(
        chunk,
        (await betweenRepeatedHeaders(file, chunk.start)) ?? { size: await trueDataSize(file, chunk) },
      );
    if (chunk.size < 0) break;
    if (!chunks.has(chunk.id)) chunks.set(chunk.id, chunk);
    at = chunk.start + Math.ceil(chunk.size / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
  }
  return openWavChunks(file, chunks, true);
}

async function trueDataSize(file: Decoding, { start, size }: Chunk): Promise<number> {
  const rest = file.size - start;
  if (size <= 0) return tagAt(await file.read(start + 4, 4), 0) === GUID_TAIL ? 0 : rest;
  if (size > rest && size < STREAMING_BYTES) file.warnCutOff();
  return Math.min(size, rest);
}
