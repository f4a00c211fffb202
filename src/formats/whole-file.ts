// Going through all of a file, which may lie in a zip.
import { isZipped, type ZippedFile } from '../instrument/file-data';
import { ByteReader, type Access, type Bytes } from './bytes';
import type { InputFile } from './input';
import { baseName } from './paths';
import { crc32 } from './zip/crc32';

/** The digests of stored files depend on it. */
const PIECE_BYTES = 1 << 21;
/** A browser takes far longer over many small blobs than over one large one. */
const COPIED_PIECE_BYTES = 1 << 25;

/** Fails at the end if a zip's checksum does not agree. */
export async function* piecesOf(
  file: InputFile,
  pieceBytes = PIECE_BYTES,
  access?: Access,
): AsyncGenerator<Bytes> {
  const reader = new ByteReader(file, access);
  // What is deflated is checked as it is inflated.
  const stored = isZipped(file.blob) && !file.blob.isDeflated ? file.blob : null;
  let crc = 0;
  for (let start = 0; start < reader.size; start += pieceBytes) {
    const bytes = await reader.read(start, pieceBytes);
    if (stored) crc = crc32(bytes, crc);
    yield bytes;
  }
  if (stored && crc !== stored.crc)
    throw (await import('./zip/zipped-file')).damagedEntry(stored, reader.name);
}

/** A copy that the browser holds, and that no change on disk can reach. */
export async function copyOf(file: InputFile, access?: Access): Promise<Blob> {
  const pieces: Blob[] = [];
  for await (const bytes of piecesOf(file, COPIED_PIECE_BYTES, access)) pieces.push(new Blob([bytes]));
  return pieces.length === 1 ? pieces[0] : new Blob(pieces);
}

/** The file as a blob, copied only if it is none. */
export const unpacked = async (file: InputFile): Promise<Blob> =>
  file.blob instanceof Blob ? file.blob : copyOf(file);

/** The file without the rest of its zip, and with nothing copied if that can be helped. It may stay deflated. */
export async function withoutArchive(file: InputFile): Promise<Blob | ZippedFile> {
  const { blob } = file;
  if (!isZipped(blob) || !(blob.archive instanceof Blob)) return unpacked(file);
  const start = await (await import('./zip/zipped-file')).packedStart(blob, baseName(file.path));
  const end = start + blob.packedBytes;
  if (!blob.isDeflated) return blob.archive.slice(start, end);
  return { ...blob, archive: blob.archive.slice(blob.offset, end), offset: 0 };
}
