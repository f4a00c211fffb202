// The few lines of an SFZ file that tell how it stands to others. Following these is quick, however large the library.
import type { Sliceable } from '../../instrument/file-data';
import { ByteReader, utf8 } from '../bytes';
import type { InputFile } from '../input';
import { decodeText, meaningfulLines } from './text';

export interface Outline {
  /** Each of its includes, once. */
  includes: Sliceable;
  /** Its directives and paths, and its first region. */
  gist: Sliceable;
  hasProgramHeader: boolean;
  definedNames: string[];
  usedNames: string[];
}

/** No more is read of one file: a longer text would not open. */
const MOST_BYTES = 32e6;

function inMemory(lines: string[]): Sliceable {
  const bytes = utf8(lines.join('\n'));
  return {
    size: bytes.length,
    isQuick: true,
    slice: (start, end) => ({ arrayBuffer: async () => bytes.slice(start, end).buffer }),
  };
}

const distinctMatches = (text: string, pattern: RegExp): string[] => [...new Set(text.match(pattern))];

export function outlineOf(written: string): Outline {
  const lines = meaningfulLines(written);
  const text = lines.join('\n');
  const firsts = [/<region>/i, /\bsample\s*=/i].map((pattern) =>
    lines.findIndex((line) => pattern.test(line)),
  );
  const isGist = (line: string, index: number): boolean =>
    firsts.includes(index) || /#define|#include|default_path|<control>/i.test(line);
  return {
    includes: inMemory(distinctMatches(text, /#include[ \t]*(?:"[^"\n]*"|[ \t]\S+)/gi)),
    gist: inMemory(lines.filter(isGist)),
    hasProgramHeader: /<(control|global)>/i.test(text),
    definedNames: [...new Set([...text.matchAll(/#define[ \t]+(\$\w+)/gi)].map(([, name]) => name))],
    usedNames: distinctMatches(text, /\$\w+/g),
  };
}

export const readText = async (file: InputFile): Promise<string> =>
  decodeText(await new ByteReader(file).read(0, MOST_BYTES), async () => undefined);
