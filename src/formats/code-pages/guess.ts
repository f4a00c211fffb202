// Tells a code page by how surprising the text is that it gives. Surprise is counted in bits, and adds up.
import { decodeIn } from './decode';
import { CODE_PAGES, type CodePage, type Language } from './pages';

const BITS = {
  ascii: 5,
  /** A letter of an alphabet of its own, a Latin one with an accent, and a character of two bytes. */
  frequent: { alphabet: 4.5, latin: 8, wide: 8 },
  other: { alphabet: 7.5, latin: 15, wide: 17 },
  commonWide: 13,
  punctuation: 13,
  symbol: 24,
  impossible: 60,
  /** These come on top. */
  capital: 1,
  capitalInWord: 8,
  accentAfterAccent: 3,
  otherScript: 4,
  changeOfScriptInWord: 8,
  /** It may be the second byte of a character. */
  backslashAfterLetter: 6,
};
const PUNCTUATION = /[–—‘’“”„«»…°©®™№±×´♯♭\u3000-\u301c！-～]/;
const MOST_JUDGED_BYTES = 1 << 13;

const commonSets = new Map<Language, Set<string>>();

function commonIn(encoding: string, language: Language): Set<string> {
  const known = commonSets.get(language);
  if (known) return known;
  const [first, last] = language.commonRows ?? [1, 0];
  // In these two, what lies below is a later extension.
  const lowest = encoding === 'gbk' || encoding === 'euc-kr' ? 0xa1 : 0x40;
  const bytes: number[] = [];
  for (let row = first; row <= last; row++)
    for (let cell = lowest; cell < 0xff; cell++) bytes.push(row, cell, 32);
  const set = new Set(decodeIn(encoding, Uint8Array.from(bytes)).match(/\p{Lo}/gu));
  commonSets.set(language, set);
  return set;
}

function bitsOfCharacter(character: string, encoding: string, language: Language): number {
  if (character < '\x80') return BITS.ascii;
  if (/[\p{Cc}\p{Co}\ufffd]/u.test(character)) return BITS.impossible;
  const kind = language.isLatin ? 'latin' : language.commonRows ? 'wide' : 'alphabet';
  const lower = character.toLowerCase();
  const capitalBits = lower === character ? 0 : BITS.capital;
  if (language.frequent.includes(lower) || language.frequent.includes(character))
    return BITS.frequent[kind] + capitalBits;
  if (commonIn(encoding, language).has(character)) return BITS.commonWide;
  if (language.others?.test(lower)) return BITS.other[kind] + capitalBits;
  return PUNCTUATION.test(character) ? BITS.punctuation : BITS.symbol;
}

function bitsOfPair(earlier: string, later: string, { isLatin }: Language): number {
  const highCount = Number(earlier >= '\x80') + Number(later >= '\x80');
  if (highCount === 0) return 0;
  if (later === '\\') return isLatin ? BITS.backslashAfterLetter : 0;
  if (!/^\p{L}+$/u.test(earlier + later)) return !isLatin && earlier < '\x80' ? BITS.otherScript : 0;
  const caseBits = /\p{Ll}\p{Lu}/u.test(earlier + later) ? BITS.capitalInWord : 0;
  if (isLatin) return caseBits + (highCount === 2 ? BITS.accentAfterAccent : 0);
  return caseBits + (highCount === 1 ? BITS.changeOfScriptInWord : 0);
}

function surpriseBits({ encoding, languages, rarityBits }: CodePage, bytes: Uint8Array): number {
  const characters = [...decodeIn(encoding, bytes)];
  const bitsIn = (language: Language): number =>
    characters.reduce(
      (sum, character, index) =>
        sum +
        bitsOfCharacter(character, encoding, language) +
        bitsOfPair(characters[index - 1] ?? ' ', character, language),
      0,
    );
  return rarityBits + Math.min(...languages.map(bitsIn));
}

export interface Guess {
  page: CodePage;
  bits: number;
}

/** Every code page, the likeliest first for some names or lines of text. */
export function rankCodePages(texts: Uint8Array[]): Guess[] {
  // A word that every name has is no more evidence than if one had it, so each counts once.
  const words = new Set<string>();
  let length = 0;
  for (const text of texts) {
    const asBytes = String.fromCharCode(...text.subarray(0, MOST_JUDGED_BYTES));
    for (const word of asBytes.split(/[\0-/]/)) {
      if (/[\x80-\xff]/.test(word) && words.size < words.add(word).size) length += word.length;
    }
    if (length > MOST_JUDGED_BYTES) break;
  }
  const bytes = Uint8Array.from([...words].join(' '), (character) => character.charCodeAt(0));
  return CODE_PAGES.map((page) => ({ page, bits: surpriseBits(page, bytes) })).sort(
    (a, b) => a.bits - b.bits,
  );
}
