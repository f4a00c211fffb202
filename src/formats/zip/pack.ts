// Writes a zip as a blob that only refers to its files, so that the browser streams them when it is saved.
import { deflateSync } from 'fflate';
import { isZipped, type FileData } from '../../instrument/file-data';
import { ByteReader, joinBytes, utf8, type Bytes } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { crc32 } from './crc32';
import { MARK, METHOD, SEE_ZIP_64 } from './directory';
import { piecesOf, unpacked, withoutArchive } from '../whole-file';

const VERSION = { plain: 20, zip64: 45 };
const NAMES_ARE_UTF_8 = 0x800;
/** 1 January 2000. Every entry has this date, so that the same content always gives the same file. */
const DATE = (20 << 9) | (1 << 5) | 1;
const MOST_PLAIN_ENTRIES = 0xffff;

interface Content {
  packed: Blob;
  isDeflated: boolean;
  size: number;
  crc: number;
}

/** Each field is its width in bytes and its value. */
const fields = (...all: [width: number, value: number][]): number[] =>
  all.flatMap(([width, value]) =>
    Array.from({ length: width }, (_, i) => Math.floor(value / 256 ** i) % 256),
  );

async function compressed(file: InputFile): Promise<Content> {
  const bytes = await new ByteReader(file).read(0, Infinity);
  const packed = new Blob([deflateSync(bytes) as Bytes]);
  return { packed, isDeflated: true, size: bytes.length, crc: crc32(bytes) };
}

/** It is read through all the same, for its checksum, and so that what cannot be read is not called saved. */
async function asItLies(file: InputFile, step: (bytes: number) => Promise<void>): Promise<Content> {
  let crc = 0;
  for await (const bytes of piecesOf(file)) {
    crc = crc32(bytes, crc);
    await step(bytes.length);
  }
  const own: FileData = await withoutArchive(file);
  const packed = isZipped(own)
    ? (own.archive as Blob).slice(own.archive.size - own.packedBytes)
    : await unpacked({ ...file, blob: own });
  return { packed, isDeflated: isZipped(own), size: own.size, crc };
}

function headersOf(path: string, content: Content, offset: number): { local: Bytes; central: Bytes } {
  const { packed, isDeflated, size, crc } = content;
  const name = utf8(path);
  const header = (longValues: number[]): { shared: number[]; extra: number[] } => {
    const isLong = longValues.some((value) => value >= SEE_ZIP_64);
    const values = longValues.map((value): [number, number] => [8, value]);
    const extra = isLong ? fields([2, 1], [2, 8 * values.length], ...values) : [];
    const shared = fields(
      [2, isLong ? VERSION.zip64 : VERSION.plain],
      [2, NAMES_ARE_UTF_8],
      [2, isDeflated ? METHOD.deflate : METHOD.stored],
      [4, DATE * 2 ** 16],
      [4, crc],
      [4, isLong ? SEE_ZIP_64 : packed.size],
      [4, isLong ? SEE_ZIP_64 : size],
      [2, name.length],
      [2, extra.length],
    );
    return { shared, extra };
  };
  const [local, central] = [header([size, packed.size]), header([size, packed.size, offset])];
  const place = fields([10, 0], [4, central.extra.length > 0 ? SEE_ZIP_64 : offset]);
  const start = fields([4, MARK.entry], [2, VERSION.zip64]);
  return {
    local: joinBytes([fields([4, MARK.local]), local.shared, name, local.extra]),
    central: joinBytes([start, central.shared, place, name, central.extra]),
  };
}

function endOf(count: number, size: number, start: number): Bytes {
  const [shortCount, shortStart] = [Math.min(count, MOST_PLAIN_ENTRIES), Math.min(start, SEE_ZIP_64)];
  const counts = (width: number, value: number): number[] => fields([width, value], [width, value]);
  const end = [
    fields([4, MARK.end], [4, 0]),
    counts(2, shortCount),
    fields([4, size], [4, shortStart], [2, 0]),
  ];
  if (count < MOST_PLAIN_ENTRIES && start < SEE_ZIP_64) return joinBytes(end);
  return joinBytes([
    fields([4, MARK.end64], [8, 44], [2, VERSION.zip64], [2, VERSION.zip64], [8, 0]),
    counts(8, count),
    fields([8, size], [8, start], [4, MARK.locator64], [4, 0], [8, start + size], [4, 1]),
    ...end,
  ]);
}

/** Audio hardly shrinks, so only the files that ask for it are compressed. They must fit in memory. */
export async function pack(
  files: (InputFile & { compress?: boolean })[],
  label: string,
  context: Pick<ReadContext, 'step'>,
): Promise<Blob> {
  const totalBytes = files.reduce((sum, { blob }) => sum + blob.size, 1);
  const [parts, directory]: [BlobPart[], Bytes[]] = [[], []];
  let [doneBytes, offset] = [0, 0];
  const step = (bytes: number): Promise<void> =>
    context.step({ label, fraction: (doneBytes += bytes) / totalBytes });
  for (const file of files) {
    const content = await (file.compress ? compressed(file) : asItLies(file, step));
    const { local, central } = headersOf(file.path, content, offset);
    parts.push(local, content.packed);
    directory.push(central);
    offset += local.length + content.packed.size;
  }
  const listing = joinBytes(directory);
  return new Blob([...parts, listing, endOf(files.length, listing.length, offset)], {
    type: 'application/zip',
  });
}
