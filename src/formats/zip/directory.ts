import type { ZippedFile } from '../../instrument/file-data';
import { newId } from '../../instrument/instrument';
import { viewOf, type ByteReader } from '../bytes';
import { decodeUtf8 } from '../code-pages/decode';
import { checkCount, checkFileSize, checkUnpackedSize, LIMITS } from '../limits';
import { normalisePath } from '../paths';
import { crc32 } from './crc32';

export interface ZipEntry {
  path: string;
  /** Where the zip leaves open what the name's bytes mean: every path that they could be. */
  otherPaths?(): string[];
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
const FLAG = { isEncrypted: 1, isUtf8: 0x800 };
const FIELD = { zip64: 1, unicodePath: 0x7075 };
const DAMAGED = 'the zip file is cut off or damaged';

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

/** The content of one of an entry's extra fields. Empty if there is none. */
function extraField(extra: Uint8Array, id: number): Uint8Array {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, at + 4 + view.getUint16(at + 2, true));
  }
  return new Uint8Array(0);
}

function zip64Values(extra: Uint8Array): number[] {
  const field = viewOf(extraField(extra, FIELD.zip64));
  return Array.from({ length: field.byteLength / 8 }, (_, index) => long(field, 8 * index));
}

/** The field has the checksum of the plain name, since a program that does not know it may have changed that. */
function unicodePath(extra: Uint8Array, name: Uint8Array): string | undefined {
  const field = extraField(extra, FIELD.unicodePath);
  const isCurrent = field.length > 5 && field[0] === 1 && viewOf(field).getUint32(1, true) === crc32(name);
  return isCurrent ? decodeUtf8(field.subarray(5)) : undefined;
}

interface StoredName {
  bytes: Uint8Array;
  /** Absent if it is in some code page. Many archivers write UTF-8 without saying so. */
  text: string | undefined;
  isCertain: boolean;
}

function storedName(bytes: Uint8Array, extra: Uint8Array, flags: number): StoredName {
  const [plain, unicode] = [decodeUtf8(bytes), unicodePath(extra, bytes)];
  const isUtf8 = plain !== undefined && (plain.length === bytes.length || (flags & FLAG.isUtf8) !== 0);
  return { bytes, text: unicode ?? plain, isCertain: isUtf8 && (unicode ?? plain) === plain };
}

/** Leaves out folders. */
async function withPaths(entries: [StoredName, Omit<ZipEntry, 'path'>][]): Promise<ZipEntry[]> {
  const pages = entries.every(([{ isCertain }]) => isCertain) ? undefined : await import('./names');
  const decode = pages?.nameDecoderFor(
    entries.flatMap(([{ bytes, text }]) => (text === undefined ? [bytes] : [])),
  );
  return entries.flatMap(([{ bytes, text = decode?.(bytes) ?? '', isCertain }, entry]) => {
    if (/[\\/]$/.test(text)) return [];
    const otherPaths = pages && !isCertain ? () => pages.readingsOf(bytes).map(normalisePath) : undefined;
    return [{ path: normalisePath(text), otherPaths, ...entry }];
  });
}

/** The files of a zip. One that would unpack to more than the limit is refused here, from its directory alone. */
export async function readDirectory(file: ByteReader): Promise<ZipEntry[]> {
  const { count, size, start } = await locateDirectory(file);
  checkCount(file.name, 'files', count);
  checkFileSize(file.name, size, LIMITS.jsonBytes);
  const directory = await file.read(start, size);
  const view = viewOf(directory);
  const entries: [StoredName, Omit<ZipEntry, 'path'>][] = [];
  for (let index = 0, at = 0; index < count; index++) {
    if (at + ENTRY_BYTES > directory.length || view.getUint32(at, true) !== MARK.entry)
      throw file.error(DAMAGED);
    const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const nameEnd = at + ENTRY_BYTES + nameBytes;
    const extra = directory.subarray(nameEnd, nameEnd + extraBytes);
    const longValues = zip64Values(extra);
    const [bytes, packedBytes, offset] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === SEE_ZIP_64 ? (longValues.shift() ?? value) : value));
    const entry = {
      method,
      isEncrypted: (flags & FLAG.isEncrypted) !== 0,
      crc: view.getUint32(at + 16, true),
      bytes,
      packedBytes,
      offset,
    };
    entries.push([storedName(directory.subarray(at + ENTRY_BYTES, nameEnd), extra, flags), entry]);
    at = nameEnd + extraBytes + commentBytes;
  }
  const total = (field: 'bytes' | 'packedBytes'): number =>
    entries.reduce((sum, [, entry]) => sum + entry[field], 0);
  checkUnpackedSize(file.name, total('bytes'));
  // Entries that share their bytes could make a small file take any time to unpack.
  if (total('packedBytes') > file.size) throw file.error(DAMAGED);
  return withPaths(entries);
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
