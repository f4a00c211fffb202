import type { FileError } from '../../instrument/file-error';
import { joinBytes, tagAt, utf8, viewOf, type ByteReader, type Bytes } from '../bytes';

/** Where a chunk's content lies in the file. A list's begins after its type. */
export interface Chunk {
  start: number;
  end: number;
}

/** No list of a SoundFont has more than a dozen or so. */
const MOST_CHUNKS = 256;

export const damaged = (file: ByteReader, cause: string): FileError =>
  file.error(`the SoundFont is damaged: ${cause}`);

/** The chunks inside `parent`, by id or list type. Only headers are read, and none reaches past its parent. */
export async function chunksIn(file: ByteReader, parent: Chunk | undefined): Promise<Map<string, Chunk>> {
  const chunks = new Map<string, Chunk>();
  if (!parent) return chunks;
  for (let at = parent.start, count = 0; at + 8 <= parent.end && count < MOST_CHUNKS; count++) {
    let header = await file.read(at, 13);
    // A chunk of odd length may be followed by a pad byte; SF3 writers leave it out.
    if (header[0] === 0) [header, at] = [header.subarray(1), at + 1];
    if (header.length < 8) break;
    const isList = tagAt(header, 0) === 'LIST';
    const id = tagAt(header, isList ? 8 : 0);
    const end = Math.min(parent.end, at + 8 + viewOf(header).getUint32(4, true));
    if (!chunks.has(id)) chunks.set(id, { start: Math.min(end, at + (isList ? 12 : 8)), end });
    at = end;
  }
  return chunks;
}

export function chunkOf(id: string, ...parts: Uint8Array[]): Bytes {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = joinBytes([utf8(id), new Uint8Array(4), ...parts, new Uint8Array(size % 2)]);
  viewOf(bytes).setUint32(4, size, true);
  return bytes;
}
