import { numberAt } from './ebml';

export const LACING = { none: 0, xiph: 1, fixed: 2, ebml: 3 };

/** The packets that share a block, or nothing if their sizes do not fit. `bytes` begin with their count less one. */
export function unlace(bytes: Uint8Array, lacing: number): Uint8Array[] | undefined {
  const count = bytes[0] + 1;
  const sizes: number[] = [];
  let at = 1;
  while (sizes.length < count - 1) {
    if (lacing === LACING.fixed) {
      sizes.push((bytes.length - 1) / count);
    } else if (lacing === LACING.xiph) {
      let size = 0;
      do size += bytes[at];
      while (bytes[at++] === 255);
      sizes.push(size);
    } else {
      // Each but the first is a difference, counted from the middle of its range.
      const { value, length } = numberAt(bytes, at);
      sizes.push(sizes.length === 0 ? value : sizes[sizes.length - 1] + value - (2 ** (7 * length - 1) - 1));
      at += length;
    }
  }
  sizes.push(sizes.reduce((rest, size) => rest - size, bytes.length - at));
  if (!sizes.every((size) => Number.isInteger(size) && size >= 0)) return undefined;
  return sizes.map((size) => bytes.subarray(at, (at += size)));
}
