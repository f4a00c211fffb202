import { decodeIn, decodeUtf8, isAscii } from '../code-pages/decode';
import type { FindWritten } from '../sfz/paths';
import { decodeText } from '../sfz/text';

const PATH = /(path\s{0,9}=\s{0,9}")([^"]{0,500})/gi;
const DECLARATION = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/;

function decodeAsDeclared(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    decoder.decode(bytes);
    return decoder.encoding.startsWith('utf') ? undefined : decodeIn(decoder.encoding, bytes);
  } catch {
    return undefined;
  }
}

/** Editors change a file's encoding and leave its declaration, so the bytes and the files that are named come first. */
export async function decodePreset(bytes: Uint8Array, find: FindWritten): Promise<string> {
  const text = await decodeText(bytes, (path) => find(path.replaceAll('&amp;', '&')), PATH);
  const declared = DECLARATION.exec(text.slice(0, 500))?.[1];
  const isGuess =
    !bytes.includes(0) &&
    decodeUtf8(bytes) === undefined &&
    [...text.matchAll(PATH)].every(([path]) => isAscii(path));
  return (declared && isGuess && decodeAsDeclared(bytes, declared)) || text;
}
