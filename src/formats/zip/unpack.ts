import { Inflate } from 'fflate';
import { viewOf, type ByteReader, type Bytes } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { baseName } from '../paths';
import { crc32 } from './crc32';
import type { ZipEntry } from './directory';

const METHOD = { stored: 0, deflate: 8 };
const METHOD_NAMES: Partial<Record<number, string>> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
};
const LOCAL_HEADER_BYTES = 30;
const PIECE_BYTES = 1 << 22;
/** Deflate expands at most 1032 times, so this bounds what an entry that lies about its size can take. */
const INFLATE_BYTES = 1 << 16;

async function unpackEntry(
  zip: ByteReader,
  entry: ZipEntry,
  step: (bytes: number) => Promise<void>,
): Promise<Blob> {
  const damaged = (): Error => zip.error(`${baseName(entry.path)} in it is damaged`);
  const header = viewOf(await zip.read(entry.offset, LOCAL_HEADER_BYTES));
  if (header.byteLength < LOCAL_HEADER_BYTES) throw damaged();
  const start = entry.offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);

  const pieces: Blob[] = [];
  let [size, crc] = [0, 0];
  const accept = (bytes: Uint8Array): void => {
    size += bytes.length;
    if (size > entry.bytes) throw damaged();
    crc = crc32(bytes, crc);
    pieces.push(new Blob([bytes as Bytes]));
  };
  const inflate = entry.method === METHOD.deflate ? new Inflate(accept) : undefined;
  for (let done = 0; done < entry.packedBytes; done += PIECE_BYTES) {
    await step(size);
    const packed = await zip.read(start + done, Math.min(PIECE_BYTES, entry.packedBytes - done));
    if (!inflate) accept(packed);
    try {
      for (let at = 0; inflate && at < packed.length; at += INFLATE_BYTES) {
        inflate.push(packed.subarray(at, at + INFLATE_BYTES), done + at + INFLATE_BYTES >= entry.packedBytes);
      }
    } catch {
      throw damaged();
    }
  }
  if (size !== entry.bytes || crc !== entry.crc) throw damaged();
  return new Blob(pieces);
}

/** Unpacks entries into blobs of their own, and checks each against its size and checksum. */
export async function unpack(
  zip: ByteReader,
  entries: ZipEntry[],
  context: ReadContext,
): Promise<InputFile[]> {
  for (const { isEncrypted, method } of entries) {
    if (isEncrypted) throw zip.error('it is protected by a password; unpack it and open the folder');
    if (method === METHOD.stored || method === METHOD.deflate) continue;
    const name = METHOD_NAMES[method] ?? `method ${method}`;
    throw zip.error(`zip compression by ${name} is not supported; unpack it and open the folder`);
  }
  const totalBytes = entries.reduce((sum, { bytes }) => sum + bytes, 1);
  const files: InputFile[] = [];
  let doneBytes = 0;
  for (const entry of entries) {
    const step = (bytes: number): Promise<void> =>
      context.step({ label: `Unpacking ${zip.name}`, fraction: (doneBytes + bytes) / totalBytes });
    files.push({ path: entry.path, blob: await unpackEntry(zip, entry, step) });
    doneBytes += entry.bytes;
  }
  return files;
}
