import { decodeUtf8 } from '../code-pages/decode';
import type { FindWritten } from './paths';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the ASCII that SFZ is made of leaves every other byte zero.
  const start = bytes.subarray(0, 512);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (mostlyZero(1) === mostlyZero(0)) return null;
  return mostlyZero(1) ? 'utf-16le' : 'utf-16be';
}

/** Text in UTF-8, UTF-16 or a code page, without its byte-order mark. The files that it names tell which page. */
export async function decodeText(
  bytes: Uint8Array,
  find: FindWritten,
  pathPattern?: RegExp,
): Promise<string> {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (hasMark) return new TextDecoder().decode(bytes);
  return decodeUtf8(bytes) ?? (await import('./code-page')).decodeCodePage(bytes, find, pathPattern);
}

/** The lines that hold more than comments. */
export function meaningfulLines(text: string): string[] {
  return text
    .replace(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (comment) => (/[\r\n]/.test(comment) ? '\n' : ' '))
    .split(/[^\P{Cc}\t]+/u)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}
