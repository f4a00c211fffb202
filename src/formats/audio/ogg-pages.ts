import { joinBytes, tagAt, viewOf } from '../bytes';
import { crcOf } from './crc';
import type { Decoding } from './decoding';

const crc32 = crcOf(32, 0x04c11db7);

const HEADER_BYTES = 27;
export const MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * 255;
/** Pieces start small, since often a page or two are all that is wanted. */
const [FIRST_PIECE_BYTES, LARGEST_PIECE_BYTES] = [1 << 13, 1 << 20];
const MAX_DAMAGED_PAGES = 1000;
const FLAG = { continues: 1, isFirst: 2, isLast: 4 };

export interface OggPage {
  serial: number;
  isFirst: boolean;
  isLast: boolean;
  /** The frames up to the end of the last packet that ends here, or −1. */
  granule: number;
  /** The packets that end on this page. */
  packets: Uint8Array[];
  /** Where it lies in the file. */
  start: number;
  end: number;
  /** Bytes that are no sound page lie before it. */
  followsDamage: boolean;
}

/** Of the page that begins at a mark. Where its header is cut off, it is only known to be longer than what is there. */
function lengthOfPage(bytes: Uint8Array): number {
  const bodyStart = HEADER_BYTES + (bytes[26] ?? 0);
  return bytes.subarray(HEADER_BYTES, bodyStart).reduce((sum, size) => sum + size, bodyStart);
}

/** The page that begins at a mark, if it is whole and its checksum is right. */
function soundPage(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const end = lengthOfPage(bytes);
  const crc = crc32(bytes.subarray(26, end), crc32(new Uint8Array(4), crc32(bytes.subarray(0, 22))));
  return end <= bytes.length && crc === viewOf(bytes).getUint32(22, true)
    ? bytes.subarray(0, end)
    : undefined;
}

/** `open` holds the pieces of a packet that began on an earlier page, and is left with the next such. */
function packetsOf(page: Uint8Array, open: Uint8Array[]): Uint8Array[] {
  const packets: Uint8Array[] = [];
  const continues = (page[5] & FLAG.continues) !== 0;
  let isOrphan = continues && open.length === 0;
  if (!continues) open.length = 0;
  let [from, to] = [HEADER_BYTES + page[26], HEADER_BYTES + page[26]];
  for (const size of page.subarray(HEADER_BYTES, from)) {
    to += size;
    if (size === 255) continue;
    const tail = page.subarray(from, to);
    if (!isOrphan) packets.push(open.length > 0 ? joinBytes([...open.splice(0), tail]) : tail);
    [from, isOrphan] = [to, false];
  }
  if (to > from && !isOrphan) open.push(page.subarray(from, to));
  return packets;
}

/** Every sound page of an Ogg file, from an offset on. Damaged ones are left out, so that no decoder sees them. */
export async function* pagesOf(
  file: Decoding,
  from = 0,
  firstPieceBytes = FIRST_PIECE_BYTES,
): AsyncGenerator<OggPage> {
  const openPackets = new Map<number, Uint8Array[]>();
  let [failures, isInStep] = [0, true];
  for (let start = from, pieceBytes = Math.max(HEADER_BYTES + 1, firstPieceBytes); start < file.size;) {
    const bytes = await file.read(start, pieceBytes);
    const hasMore = start + bytes.length < file.size;
    let at = 0;
    while (at < bytes.length - (hasMore ? HEADER_BYTES : 0)) {
      const isMark = bytes[at] === 0x4f && tagAt(bytes, at) === 'OggS';
      if (isMark && hasMore && at + lengthOfPage(bytes.subarray(at)) > bytes.length) break;
      const page = isMark ? soundPage(bytes.subarray(at)) : undefined;
      at += page?.length ?? 1;
      if (!page) {
        if (isMark && ++failures > MAX_DAMAGED_PAGES) throw file.error('its audio is too damaged to be read');
        isInStep = false;
        continue;
      }
      if (!isInStep) openPackets.clear();
      const serial = viewOf(page).getUint32(14, true);
      const open = openPackets.get(serial) ?? [];
      const packets = packetsOf(page, open);
      if (open.length > 0) openPackets.set(serial, open);
      yield {
        serial,
        isFirst: (page[5] & FLAG.isFirst) !== 0,
        isLast: (page[5] & FLAG.isLast) !== 0,
        granule: Number(viewOf(page).getBigInt64(6, true)),
        packets,
        start: start + at - page.length,
        end: start + at,
        followsDamage: !isInStep,
      };
      isInStep = true;
    }
    start += at;
    // The next holds the page that this one cut off, and is as long as the way so far.
    const cutBytes = lengthOfPage(bytes.subarray(at));
    pieceBytes = Math.max(FIRST_PIECE_BYTES, cutBytes, Math.min(LARGEST_PIECE_BYTES, start - from));
  }
}
