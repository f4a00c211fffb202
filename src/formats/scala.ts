// Scala's scales (.scl) and keyboard mappings (.kbm). Neither has a signature, so they go by their names.
import { FileError } from '../instrument/file-error';
import { keyPitchesOf, MOST_DEGREES, type KeyMap, type Scale, type Tuning } from '../instrument/tuning';
import { withPlainMinus } from '../instrument/typed-number';
import { ByteReader } from './bytes';
import type { FileSet, InputFile } from './input';
import { checkFileSize, formatCount } from './limits';
import { baseName, extension, stem } from './paths';
import { decodeText } from './sfz/text';

const LARGEST_BYTES = 2e6;
const LONGEST_QUOTE = 40;

interface Line {
  number: number;
  text: string;
}

/** The lines that are no comments, and a way to refuse one of them. */
class Lines {
  private next = 0;

  private constructor(
    readonly name: string,
    readonly all: Line[],
  ) {}

  static async of(file: InputFile): Promise<Lines> {
    const reader = new ByteReader(file);
    checkFileSize(reader.name, reader.size, LARGEST_BYTES);
    if (reader.size === 0) throw reader.error('the file is empty');
    const text = await decodeText(await reader.read(0, reader.size), async () => undefined);
    const lines = text
      .split(/\r*\n|\r/)
      .map((line, index) => ({ number: index + 1, text: withPlainMinus(line).replace('\x1a', '').trim() }));
    return new Lines(
      baseName(file.path),
      lines.filter((line) => !line.text.startsWith('!')),
    );
  }

  get isAtEnd(): boolean {
    while (this.all[this.next]?.text === '') this.next++;
    return this.next >= this.all.length;
  }

  skip(count: number): void {
    this.next += count;
  }

  /** From the next line that is not blank. `parse` gives NaN for what it cannot read. */
  read<Value extends number | null>(what: string, parse: (text: string) => Value): Value {
    if (this.isAtEnd) throw new FileError(this.name, `it ends before ${what}`);
    const { number, text } = this.all[this.next++];
    const value = parse(text);
    if (value === null || Number.isFinite(value)) return value;
    throw new FileError(
      this.name,
      `line ${number} should have ${what}, not "${text.slice(0, LONGEST_QUOTE)}"`,
    );
  }

  readCount(what: string): number {
    const count = this.read(what, (text) => (wholeOf(text) >= 0 ? wholeOf(text) : NaN));
    if (count <= MOST_DEGREES) return count;
    throw new FileError(this.name, `too many steps: the limit is ${formatCount(MOST_DEGREES)}`);
  }
}

/** Whatever follows a value and a space is a remark. */
const wholeOf = (text: string): number => Number(/^[+-]?\d{1,9}(?![\d.,/])/.exec(text)?.[0]);
const decimalOf = (text: string): number =>
  Number(/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?/i.exec(text)?.[0].replace(',', '.'));

/** With a point it is in cents, and else it is a ratio or a whole number. */
function centsOf(text: string): number {
  if (/^[+-]?(\d*\.|\d+,\d)/.test(text)) return decimalOf(text);
  const [, above, slash, below] = /^\+?(\d+)\s*(?:(\/)\s*(\d*))?/.exec(text) ?? [];
  return 1200 * Math.log2(Number(above) / (slash ? Number(below) : 1));
}

async function readScale(file: InputFile): Promise<Scale> {
  const lines = await Lines.of(file);
  const filled = lines.all.filter(({ text }) => text !== '');
  const isCountAt = (index: number): boolean =>
    /^\d+\s*(!|$)/.test(filled[index]?.text ?? '') &&
    wholeOf(filled[index].text) === filled.length - index - 1;
  // The first line describes the scale. It may be blank, and is sometimes left out.
  const isCount = /^\d+\s*(!|$)/.test(filled[0]?.text ?? '') && !isCountAt(1);
  if (!isCount) lines.skip(lines.all.indexOf(filled[0]) + 1);
  const count = lines.readCount('the number of steps');
  if (count === 0) throw new FileError(lines.name, 'its scale has no steps');
  const cents = Array.from({ length: count }, (_, index) =>
    lines.read(`step ${index + 1} of ${count}, in cents or as a ratio`, centsOf),
  );
  return { name: stem(file.path), cents };
}

async function readKeyMap(file: InputFile): Promise<KeyMap> {
  const lines = await Lines.of(file);
  const size = lines.readCount('the size of the map');
  const [first, last, middleKey, referenceKey] = ['first', 'last', 'middle', 'reference'].map((which) =>
    lines.read(`the number of the ${which} key`, wholeOf),
  );
  const referenceHz = lines.read('the reference frequency', (text) =>
    decimalOf(text) > 0 ? decimalOf(text) : NaN,
  );
  const periodDegree = size === 0 && lines.isAtEnd ? 0 : lines.read('the degree of the octave', wholeOf);
  // Silent keys at the map's end may be left out.
  const degrees = Array.from({ length: size }, () =>
    lines.isAtEnd
      ? null
      : lines.read('a degree, or x for a silent key', (text) => (/^x/i.test(text) ? null : wholeOf(text))),
  );
  const keyMap: KeyMap = {
    name: stem(file.path),
    keys: [first, last],
    middleKey,
    referenceKey,
    referenceHz,
    periodDegree,
    degrees,
  };
  if (keyPitchesOf({ scale: null, keyMap: { ...keyMap, keys: [0, 127] } }).every(Number.isNaN))
    throw new FileError(lines.name, `its reference key, ${referenceKey}, has no degree`);
  return keyMap;
}

/** Of one scale, one map, or one of each. */
export async function readTuning(files: InputFile[]): Promise<Tuning> {
  const maps = files.filter(({ path }) => extension(path) === 'kbm');
  const scales = files.filter((file) => !maps.includes(file));
  const extra = scales[1] ?? maps[1];
  if (extra)
    throw new FileError(
      baseName(extra.path),
      'open one tuning at a time: a .scl file, a .kbm file, or one of each',
    );
  return {
    scale: scales[0] ? await readScale(scales[0]) : null,
    keyMap: maps[0] ? await readKeyMap(maps[0]) : null,
  };
}

/** With the map of the same name beside it, if there is one. */
export async function readTuningAt(file: InputFile, siblings: FileSet): Promise<Tuning> {
  const isMap = extension(file.path) === 'kbm';
  const map = isMap ? undefined : await siblings.find(`${file.path.replace(/\.[^./]*$/, '')}.kbm`);
  return readTuning(map ? [file, map] : [file]);
}
