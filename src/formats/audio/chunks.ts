import { tagAt, viewOf, type ByteReader } from '../bytes';

export interface Chunk {
  id: string;
  /** Where its content starts in the file. */
  start: number;
  /** As its header claims; the file may end sooner. */
  size: number;
}

/** A size from here up, in a shorter file, is the placeholder of a writer that could not seek back. */
export const STREAMING_BYTES = 0x7e000000;

const HEADER_BYTES = 8;
/** Far more than any real file has. It bounds the time spent on one that is all headers. */
export const MAX_CHUNKS = 10_000;

async function chunkAt(file: ByteReader, offset: number, littleEndian: boolean): Promise<Chunk | undefined> {
  const header = await file.read(offset, HEADER_BYTES);
  if (header.length < HEADER_BYTES || !/^[ -~\xa9][ -~]{2}[ -~\0]$/.test(tagAt(header, 0))) return undefined;
  return {
    id: tagAt(header, 0),
    start: offset + HEADER_BYTES,
    size: viewOf(header).getUint32(4, littleEndian),
  };
}

const isWhole = (file: ByteReader, chunk: Chunk): boolean => chunk.start + chunk.size <= file.size;

/** Whether a chunk starts here, rather than audio that merely looks like text. */
export async function startsChunk(file: ByteReader, offset: number, littleEndian: boolean): Promise<boolean> {
  const chunk = await chunkAt(file, offset, littleEndian);
  return chunk !== undefined && isWhole(file, chunk);
}

/**
 * Walks the chunks of a RIFF or AIFF file, up to the end or to the first bytes that are no chunk.
 * The outer size is ignored, since it is so often wrong. A caller that knows a chunk's true size
 * sets it before asking for the next.
 */
export async function* chunksOf(file: ByteReader, littleEndian: boolean): AsyncGenerator<Chunk> {
  let chunk = await chunkAt(file, 12, littleEndian);
  for (let count = 0; chunk && count < MAX_CHUNKS; count++) {
    yield chunk;
    const end = chunk.start + chunk.size;
    // An odd chunk should be followed by a pad byte, but writers forget it, or count it twice.
    const [proper, improper] = chunk.size % 2 ? [end + 1, end] : [end, end + 1];
    const candidates = [
      await chunkAt(file, proper, littleEndian),
      await chunkAt(file, improper, littleEndian),
    ];
    chunk = likeliest(file, candidates);
  }
}

/** A header read one byte off can look sound too, so a known name counts most, and then a size that fits. */
function likeliest(file: ByteReader, candidates: (Chunk | undefined)[]): Chunk | undefined {
  return (
    candidates.find((chunk) => chunk && /^(fmt |data|smpl|inst|COMM|SSND|INST|MARK)$/.test(chunk.id)) ??
    candidates.find((chunk) => chunk && isWhole(file, chunk))
  );
}

/** The content of a chunk that describes the audio. None that is read is anywhere near a megabyte. */
export async function contentOf(file: ByteReader, chunk: Chunk | undefined): Promise<DataView> {
  return viewOf(chunk ? await file.read(chunk.start, Math.min(chunk.size, 1 << 20)) : new Uint8Array(0));
}
