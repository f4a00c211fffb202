import type { ZippedFile } from '../../instrument/file-data';
import { newId } from '../../instrument/instrument';
import { viewOf, type ByteReader } from '../bytes';
import { checkCount, checkFileSize, checkUnpackedSize, LIMITS } from '../limits';
import { normalisePath } from '../paths';

export interface ZipEntry {
  path: string;
  method: number;
  isEncrypted: boolean;
  crc: number;
  packedBytes: number;
  bytes: number;
  /** Where its local header is. */
  offset: number;
}

export const MARK = {
  local: 0x04034b50,
  entry: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const [ENTRY_BYTES, END_BYTES, END_64_BYTES, LOCATOR_BYTES] = [46, 22, 56, 20];
/** A field with this value stands in the Zip64 extension instead. */
export const SEE_ZIP_64 = 0xffffffff;
export const METHOD = { stored: 0, deflate: 8 };
const METHOD_NAMES: Partial<Record<number, string>> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
};
const DAMAGED = 'the zip file is cut off or damaged';

/** The upper half of code page 437, as far as it holds letters. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';

/** Many archivers write UTF-8 without saying so. What is not UTF-8 is in the format's original code page. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const letterOf = (byte: number): string =>
      byte < 128 ? String.fromCharCode(byte) : byte === 0xe1 ? 'ß' : (DOS_LETTERS[byte - 128] ?? '_');
    return Array.from(bytes, letterOf).join('');
  }
}

const long = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function locateDirectory(file: ByteReader): Promise<{ count: number; size: number; start: number }> {
  // A comment of up to 64 kB may follow the end record.
  const tail = viewOf(
    await file.read(Math.max(0, file.size - 0x10000 - END_BYTES - LOCATOR_BYTES), Infinity),
  );
  let at = tail.byteLength - END_BYTES;
  while (at >= 0 && tail.getUint32(at, true) !== MARK.end) at--;
  if (at < 0) throw file.error(DAMAGED);
  if (at < LOCATOR_BYTES || tail.getUint32(at - LOCATOR_BYTES, true) !== MARK.locator64) {
    const [size, start] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
    return { count: tail.getUint16(at + 10, true), size, start };
  }
  const end = viewOf(await file.read(long(tail, at - 12), END_64_BYTES));
  if (end.byteLength < END_64_BYTES || end.getUint32(0, true) !== MARK.end64) throw file.error(DAMAGED);
  return { count: long(end, 32), size: long(end, 40), start: long(end, 48) };
}

/** The 64-bit values in an entry's extra fields. */
function zip64Values(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const length = Math.floor(Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4) / 8);
    return Array.from({ length }, (_, index) => long(extra, at + 4 + 8 * index));
  }
  return [];
}

/** The files of a zip. One that would unpack to more than the limit is refused here, from its directory alone. */
export async function readDirectory(file: ByteReader): Promise<ZipEntry[]> {
  const { count, size, start } = await locateDirectory(file);
  checkCount(file.name, 'files', count);
  checkFileSize(file.name, size, LIMITS.jsonBytes);
  const directory = await file.read(start, size);
  const view = viewOf(directory);
  const entries: ZipEntry[] = [];
  for (let index = 0, at = 0; index < count; index++) {
    if (at + ENTRY_BYTES > directory.length || view.getUint32(at, true) !== MARK.entry)
      throw file.error(DAMAGED);
    const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const nameEnd = at + ENTRY_BYTES + nameBytes;
    const name = decodeName(directory.subarray(at + ENTRY_BYTES, nameEnd));
    const longValues = zip64Values(viewOf(directory.subarray(nameEnd, nameEnd + extraBytes)));
    const [bytes, packedBytes, offset] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === SEE_ZIP_64 ? (longValues.shift() ?? value) : value));
    const entry = {
      method,
      isEncrypted: (flags & 1) !== 0,
      crc: view.getUint32(at + 16, true),
      bytes,
      packedBytes,
      offset,
    };
    if (!/[\\/]$/.test(name)) entries.push({ path: normalisePath(name), ...entry });
    at = nameEnd + extraBytes + commentBytes;
  }
  const total = (field: 'bytes' | 'packedBytes'): number =>
    entries.reduce((sum, entry) => sum + entry[field], 0);
  checkUnpackedSize(file.name, total('bytes'));
  // Entries that share their bytes could make a small file take any time to unpack.
  if (total('packedBytes') > file.size) throw file.error(DAMAGED);
  return entries;
}

/** An entry as a file that can be read. */
export function fileIn(zip: ByteReader, entry: ZipEntry): ZippedFile {
  const { isEncrypted, method, offset, packedBytes, bytes: size, crc } = entry;
  const advice = 'unpack it and open the folder';
  if (isEncrypted) throw zip.error(`it is protected by a password; ${advice}`);
  const isDeflated = method === METHOD.deflate;
  if (!isDeflated && method !== METHOD.stored) {
    throw zip.error(
      `zip compression by ${METHOD_NAMES[method] ?? `method ${method}`} is not supported; ${advice}`,
    );
  }
  return {
    id: newId(),
    archive: zip.input.blob,
    archiveName: zip.name,
    offset,
    isDeflated,
    packedBytes,
    size,
    crc,
  };
}
