// The records of a zip that is written. They turn to Zip64 where a size, a place or the count calls for it.
import { joinBytes, utf8, type Bytes } from '../bytes';
import { MARK, METHOD, SEE_ZIP_64 } from './directory';

const VERSION = { plain: 20, zip64: 45 };
const NAMES_ARE_UTF_8 = 0x800;
/** `unzip` takes the names of a zip from any other system for DOS's, whatever that flag says. */
const MADE_ON_UNIX = 3 << 8;
const ORDINARY_FILE_MODE = 0o100644;
/** 1 January 2000. Every entry has this date, so that the same content always gives the same file. */
const DATE = (20 << 9) | (1 << 5) | 1;
const MOST_PLAIN_ENTRIES = 0xffff;

export interface EntrySizes {
  packedBytes: number;
  isDeflated: boolean;
  size: number;
  crc: number;
}

/** Each field is its width in bytes and its value. */
function fields(...all: [width: number, value: number][]): number[] {
  const bytes: number[] = [];
  for (const [width, value] of all)
    for (let left = width, rest = value; left > 0; left--, rest = Math.floor(rest / 256))
      bytes.push(rest % 256);
  return bytes;
}

export function headersOf(
  path: string,
  content: EntrySizes,
  offset: number,
): { local: Bytes; central: Bytes } {
  const { packedBytes, isDeflated, size, crc } = content;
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
      [4, isLong ? SEE_ZIP_64 : packedBytes],
      [4, isLong ? SEE_ZIP_64 : size],
      [2, name.length],
      [2, extra.length],
    );
    return { shared, extra };
  };
  const [local, central] = [header([size, packedBytes]), header([size, packedBytes, offset])];
  const place = fields([8, 0], [2, ORDINARY_FILE_MODE], [4, central.extra.length > 0 ? SEE_ZIP_64 : offset]);
  const start = fields([4, MARK.entry], [2, MADE_ON_UNIX | VERSION.zip64]);
  return {
    local: joinBytes([fields([4, MARK.local]), local.shared, name, local.extra]),
    central: joinBytes([start, central.shared, place, name, central.extra]),
  };
}

export function endOf(count: number, size: number, start: number): Bytes {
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
