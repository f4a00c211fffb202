import { tagAt, viewOf } from '../../bytes';
import type { Decoding } from '../decoding';

/** A fragmented file has two for each fragment. */
const MAX_BOXES = 200_000;
const MOST_CONTENT_BYTES = 1 << 26;

/** Where the content of a box of an MP4 file lies. */
export interface Box {
  start: number;
  end: number;
}

/** Each box of a type, and where its header begins. */
export async function* boxesIn(
  file: Decoding,
  parent: Box,
  type: string,
): AsyncGenerator<Box & { offset: number }> {
  for (let at = parent.start, count = 0; at + 16 <= parent.end && count < MAX_BOXES; count++) {
    const header = await file.read(at, 16);
    const stated = viewOf(header).getUint32(0);
    const size = stated === 1 ? Number(viewOf(header).getBigUint64(8)) : stated || Infinity;
    if (size < 8) return;
    if (tagAt(header, 4) === type)
      yield { offset: at, start: at + (stated === 1 ? 16 : 8), end: Math.min(parent.end, at + size) };
    at += size;
  }
}

/** `path` is such as "mdia/hdlr". */
export async function boxAt(file: Decoding, parent: Box, path: string): Promise<Box | undefined> {
  const [type, ...rest] = path.split('/');
  for await (const box of boxesIn(file, parent, type))
    return rest.length > 0 ? boxAt(file, box, rest.join('/')) : box;
  return undefined;
}

/** The content of a box. Zeros fill it up to 48 bytes, so that fixed fields can be read even if it is missing. */
export async function contentOf(file: Decoding, box: Box | undefined): Promise<DataView> {
  const bytes = box ? await file.read(box.start, Math.min(MOST_CONTENT_BYTES, box.end - box.start)) : [];
  const content = new Uint8Array(Math.max(48, bytes.length));
  content.set(bytes);
  return viewOf(content);
}

export const contentAt = async (file: Decoding, parent: Box, path: string): Promise<DataView> =>
  contentOf(file, await boxAt(file, parent, path));

/** The field after the two dates of a movie's, track's or medium's header: a clock's rate, or the track's number. */
export const fieldAfterDates = (header: DataView): number =>
  header.getUint32(header.getUint8(0) === 1 ? 20 : 12);
