/** Windows-1252 from 0x80 to 0x9F, where it is not Latin-1. Some releases of Node confuse the two. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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

/** Text in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !hasMark }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
  }
}

/** The lines that hold more than comments. */
export function meaningfulLines(text: string): string[] {
  return text
    .replace(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (comment) => (/[\r\n]/.test(comment) ? '\n' : ' '))
    .split(/[^\P{Cc}\t]+/u)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}
