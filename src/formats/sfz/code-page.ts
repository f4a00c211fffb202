// The code page of SFZ text that is not Unicode. What matters is that its paths come out right.
import { decodeIn, isAscii } from '../code-pages/decode';
import { rankCodePages } from '../code-pages/guess';
import { WINDOWS_WESTERN } from '../code-pages/pages';
import type { FindWritten } from './paths';

const MOST_TRIED_PATHS = 12;
/** Most such files are in Windows-1252, so where no path is found, another page must fit better by this much. */
const WESTERN_LEAD_BITS = 8;
/** A path runs to a comment, a header, the next opcode or the end of its line. */
const PATH = /(sample=|default_path=|#include\s*"|#define\s+\$\w+\s)(.{0,500}?)(?="|\/[/*]|<|[ \t]\w+=|$)/gim;

/** Those with bytes beyond ASCII, and what is defined, which may be part of one. */
function pathsIn(bytes: Uint8Array, pathPattern: RegExp): Uint8Array[] {
  const characterPerByte = decodeIn('utf-16le', new Uint8Array(new Uint16Array(bytes).buffer));
  const paths = new Set<string>();
  let defaultPath = '';
  for (const [, opening, rest] of characterPerByte.matchAll(pathPattern)) {
    const path = rest.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '');
    if (/^default/i.test(opening)) defaultPath = path;
    else paths.add(/^sample/i.test(opening) ? defaultPath + path : path);
  }
  return [...paths.add(defaultPath)]
    .filter((path) => !isAscii(path))
    .map((path) => Uint8Array.from(path, (character) => character.charCodeAt(0)));
}

/** Takes the page in which most paths lead to a file, and of those the likeliest. Another format's pattern has the same two groups. */
export async function decodeCodePage(
  bytes: Uint8Array,
  find: FindWritten,
  pathPattern = PATH,
): Promise<string> {
  const paths = pathsIn(bytes, pathPattern);
  const tried = paths.filter((_, index) => index % Math.ceil(paths.length / MOST_TRIED_PATHS) === 0);
  const guesses = [];
  for (const { page, bits } of rankCodePages(paths.length > 0 ? paths : [bytes])) {
    const files = await Promise.all(tried.map((path) => find(decodeIn(page.encoding, path))));
    const foundCount = files.filter(Boolean).length;
    const lead = page === WINDOWS_WESTERN && foundCount === 0 ? WESTERN_LEAD_BITS : 0;
    guesses.push({ page, foundCount, bits: bits - lead });
    if (foundCount > 0 && foundCount === tried.length) break;
  }
  const [best] = guesses.sort((a, b) => b.foundCount - a.foundCount || a.bits - b.bits);
  return decodeIn(best.page.encoding, bytes);
}
