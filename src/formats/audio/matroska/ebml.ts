// EBML, the binary form of WebM and Matroska: elements that each have an id, a size and content.
import { viewOf } from '../../bytes';

export const MOST_HEADER_BYTES = 12;

export interface Element {
  id: number;
  /** Where its content starts. */
  start: number;
  /** Infinite where a live recording could not state it. */
  size: number;
}

/** A number whose leading zeros tell its length. That is over 8 if it is damaged. */
export function numberAt(bytes: Uint8Array, at: number): { value: number; length: number } {
  const length = Math.clz32(bytes[at]) - 23;
  let value = bytes[at] & (0xff >> length);
  for (let index = 1; index < length; index++) value = 256 * value + bytes[at + index];
  return { value, length };
}

export const unsignedOf = (content: Uint8Array): number => content.reduce((sum, byte) => 256 * sum + byte, 0);

export function floatOf(content: Uint8Array): number {
  if (content.length === 4) return viewOf(content).getFloat32(0);
  return content.length === 8 ? viewOf(content).getFloat64(0) : 0;
}

export function elementAt(bytes: Uint8Array, at: number): Element | undefined {
  const idBytes = Math.clz32(bytes[at]) - 23;
  const { value, length } = numberAt(bytes, at + idBytes);
  const start = at + idBytes + length;
  if (idBytes > 4 || length > 8 || start > bytes.length) return undefined;
  const id = unsignedOf(bytes.subarray(at, at + idBytes));
  return { id, start, size: value >= 2 ** (7 * length) - 1 ? Infinity : value };
}

/** The content of each element of one kind within another's content. */
export function childrenOf(parent: Uint8Array, id: number): Uint8Array[] {
  const children: Uint8Array[] = [];
  for (let child = elementAt(parent, 0); child; child = elementAt(parent, child.start + child.size)) {
    if (child.id === id) children.push(parent.subarray(child.start, child.start + child.size));
  }
  return children;
}

/** Empty if there is none. */
export const childOf = (parent: Uint8Array, id: number): Uint8Array =>
  childrenOf(parent, id)[0] ?? new Uint8Array(0);
