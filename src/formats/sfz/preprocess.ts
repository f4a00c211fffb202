import { FileError } from '../../instrument/file-error';
import { ByteReader } from '../bytes';
import type { FileSet, InputFile, ReadContext } from '../input';
import { formatBytes, formatCount } from '../limits';
import { baseName } from '../paths';
import { describeMissing, guessedPaths, pathFrom } from './paths';
import { decodeText, meaningfulLines } from './text';

const MAX_TEXT_BYTES = 32_000_000;
const MAX_INCLUDE_DEPTH = 32;
const MAX_INCLUDES = 200_000;

const CHARACTERS_PER_STEP = 200_000;

const DIRECTIVE = /#define\s+(\$\w+)|#include\s*(?:"([^"]*)"|\s(\S+))/i;
const PLAIN_INCLUDE = /#include\s*"([^"$]+)"/gi;
const MOST_ASKED_AHEAD = 256;
/** A defined value may hold spaces, so it runs to whatever comes next on its line. */
const END_OF_DEFINED_VALUE = /<\w+>|#define\s|#include[\s"]|\b(?<=\S\s+)[a-z][\w$]*\s*=/i;
const VARIABLE = /\$\w{1,64}/g;

/** Carries out `#define` and `#include`, and hands on the text that remains, piece by piece. */
export class Preprocessor {
  readonly missingIncludes = new Set<string>();
  private readonly defines = new Map<string, string>();
  private readonly linesByPath = new Map<string, string[]>();
  private readonly found = new Map<string, InputFile | undefined>();
  private characters = 0;
  private includes = 0;
  private nextStepAt = 0;

  constructor(
    private readonly top: InputFile,
    private readonly siblings: FileSet,
    private readonly context: ReadContext,
    private readonly emit: (text: string) => void,
  ) {}

  async run(file: InputFile = this.top, depth = 0): Promise<void> {
    for (let line of await this.linesOf(file)) {
      this.spend(line.length);
      if (this.characters >= this.nextStepAt) await this.step();
      for (let match = DIRECTIVE.exec(line); match; match = DIRECTIVE.exec(line)) {
        const [whole, name, quotedPath, barePath] = match;
        this.emit(this.expand(line.slice(0, match.index)));
        line = line.slice(match.index + whole.length);
        if (name) line = this.define(name, line);
        else await this.include(this.expand(quotedPath ?? barePath), file, depth + 1);
      }
      this.emit(this.expand(line));
    }
  }

  private async step(): Promise<void> {
    this.nextStepAt = this.characters + CHARACTERS_PER_STEP;
    await this.context.step({ label: `Reading ${baseName(this.top.path)}`, fraction: 0 });
  }

  /** Takes the value from the start of `text`, and returns the rest. */
  private define(name: string, text: string): string {
    const end = text.search(END_OF_DEFINED_VALUE);
    const value = end < 0 ? text : text.slice(0, end);
    this.defines.set(name, this.expand(value.trim()));
    return text.slice(value.length);
  }

  private async include(written: string, from: InputFile, depth: number): Promise<void> {
    if (depth > MAX_INCLUDE_DEPTH) {
      this.refuse(`its includes nest more than ${MAX_INCLUDE_DEPTH} deep, at "${baseName(from.path)}"`);
    }
    if (++this.includes > MAX_INCLUDES)
      this.refuse(`it includes files more than ${formatCount(MAX_INCLUDES)} times`);
    const key = `${from.path}\n${written}`;
    if (!this.found.has(key)) this.found.set(key, await this.find(written, from));
    const file = this.found.get(key);
    if (file) await this.run(file, depth);
    else this.missingIncludes.add(describeMissing(written, this.top, this.siblings));
  }

  /** The format counts from the top file; some libraries count from the file that includes. */
  private async find(written: string, from: InputFile): Promise<InputFile | undefined> {
    for (const base of [this.top, from]) {
      const file = await this.siblings.find(pathFrom(base, written), this.stepInPlace);
      if (file) return file;
    }
    for (const path of guessedPaths(this.top, written)) {
      const file = await this.siblings.find(path);
      if (file && file.path !== from.path && file.path !== this.top.path) return file;
    }
    return undefined;
  }

  private async linesOf(file: InputFile): Promise<string[]> {
    const { path, blob } = file;
    let lines = this.linesByPath.get(path);
    if (!lines) {
      if (blob.size > MAX_TEXT_BYTES) this.refuseSize();
      const bytes = await new ByteReader(file).read(0, blob.size);
      lines = meaningfulLines(await decodeText(bytes, (written) => this.find(written, file)));
      this.linesByPath.set(path, lines);
      if (this.siblings.whyMissing) this.askAhead(lines);
    }
    return lines;
  }

  /** From a server, a file's includes come side by side, and not a round trip after each other. */
  private askAhead(lines: string[]): void {
    const paths = lines.flatMap((line) => [...line.matchAll(PLAIN_INCLUDE)].map(([, written]) => written));
    for (const written of [...new Set(paths)].slice(0, MOST_ASKED_AHEAD))
      this.siblings.find(pathFrom(this.top, written), this.stepInPlace).catch(() => {});
  }

  /** How many includes are to come is not known, so none moves the bar. */
  private readonly stepInPlace: ReadContext['step'] = ({ label }) =>
    this.context.step({ label, fraction: 0 });

  /** The second pass serves a value that names a variable which was defined after it. */
  private expand(text: string): string {
    return text.includes('$') ? this.substitute(this.substitute(text)) : text;
  }

  /** The longest defined name wins, as letters may follow a variable at once: `$NOTEv1.wav`. */
  private substitute(text: string): string {
    return text.replace(VARIABLE, (word) => {
      for (let length = word.length; length > 1; length--) {
        const value = this.defines.get(word.slice(0, length));
        if (value === undefined) continue;
        this.spend(value.length);
        return value + word.slice(length);
      }
      return word;
    });
  }

  private spend(characters: number): void {
    this.characters += characters;
    if (this.characters > MAX_TEXT_BYTES) this.refuseSize();
  }

  private refuseSize(): never {
    this.refuse(`with its includes and defines, its text is longer than ${formatBytes(MAX_TEXT_BYTES)}`);
  }

  private refuse(reason: string): never {
    throw new FileError(baseName(this.top.path), reason);
  }
}
