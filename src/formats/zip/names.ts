// A zip need not say how its names are encoded. Windows writes them in the code page of its language.
import { decodeIn, decodeUtf8 } from '../code-pages/decode';
import { rankCodePages } from '../code-pages/guess';
import { CODE_PAGES } from '../code-pages/pages';

/** Instruments that were stored with their files left in a zip may know a name in this form. */
const withDosLettersOnly = (bytes: Uint8Array): string =>
  decodeIn(
    'ibm437',
    bytes.map((byte) => (byte > 0xa5 && byte !== 0xe1 ? '_'.charCodeAt(0) : byte)),
  );

/** One reading for the names of a zip that are not UTF-8. */
export function nameDecoderFor(names: Uint8Array[]): (name: Uint8Array) => string {
  const [{ page }] = rankCodePages(names);
  return (name) => decodeIn(page.encoding, name);
}

/** All that a name may mean. */
export const readingsOf = (name: Uint8Array): string[] => [
  ...new Set([
    decodeUtf8(name) ?? withDosLettersOnly(name),
    ...CODE_PAGES.map(({ encoding }) => decodeIn(encoding, name)),
  ]),
];
