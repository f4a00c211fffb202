import { FileError } from '../../instrument/file-error';
import type { FileSet, InputFile, ReadContext } from '../input';
import { formatCount, LIMITS } from '../limits';
import { baseName } from '../paths';
import { opcodeName, type OpcodeName } from './opcode-names';
import { OpcodeLog, Opcodes } from './opcodes';
import { Preprocessor } from './preprocess';

export interface Region {
  opcodes: Opcodes;
  /** These two come from the `<control>` header that was in force. */
  defaultPath: string;
  keyOffset: number;
}

/** The first spelling that it came in, and the first few values. */
export interface Written {
  spelling: string;
  values: Set<string>;
}

export interface SfzDocument {
  regions: Region[];
  /** Every `<control>` header in one. */
  control: Opcodes;
  curves: Opcodes[];
  log: OpcodeLog;
  /** Every opcode family and foreign header in the text. */
  written: Map<string, Written>;
  /** Every controller that an opcode names, other than to set where it starts. */
  namedControllers: Set<number>;
  missingIncludes: Set<string>;
}

/** A header, or an opcode's name. Its value may hold spaces, so it runs to the next of these. */
const TOKEN = /<(\w+)>|(?<![^\s>"])([a-z][\w$&]{0,63})\s*=/gi;
const LEVELS = ['global', 'master', 'group', 'region'];
/** ARIA, the player that most libraries are made for, has no controller above this. */
const HIGHEST_NUMBER = 511;
const LONGEST_VALUE = 1024;
/** Of so many different values, one at least asks for something. */
const VALUES_KEPT = 8;

/** Sorts a stream of headers and opcodes into regions that inherit from the headers above them. */
class Parser {
  readonly regions: Region[] = [];
  readonly log = new OpcodeLog();
  readonly control = new Opcodes(this.log);
  readonly curves: Opcodes[] = [];
  readonly written = new Map<string, Written>();
  readonly namedControllers = new Set<number>();
  private readonly names = new Map<string, OpcodeName>();
  private readonly open: (Opcodes | undefined)[] = [];
  private current: Opcodes | null = null;

  constructor(private readonly fileName: string) {}

  feed(text: string): void {
    let name: string | undefined;
    let valueStart = 0;
    for (const token of text.matchAll(TOKEN)) {
      if (name) this.opcode(name, text.slice(valueStart, token.index));
      if (token[1]) this.header(token[1].toLowerCase());
      name = token[2];
      valueStart = token.index + token[0].length;
    }
    if (name) this.opcode(name, text.slice(valueStart));
  }

  private header(name: string): void {
    const level = LEVELS.indexOf(name);
    if (level >= 0) {
      this.open.length = level;
      this.current = this.open[level] = new Opcodes(this.log, this.open.findLast(Boolean));
      if (name === 'region') this.addRegion(this.current);
    } else if (name === 'control') {
      this.current = this.control;
      this.control.set(opcodeName('default_path'), '');
    } else if (name === 'curve') {
      this.current = new Opcodes(this.log);
      if (this.curves.push(this.current) > LIMITS.zones) this.refuseCount('curves');
    } else {
      this.current = null;
      this.written.set(`<${name}>`, { spelling: `<${name}>`, values: new Set(['']) });
    }
  }

  private addRegion(opcodes: Opcodes): void {
    if (this.regions.length === LIMITS.zones) this.refuseCount('zones');
    const octaves = this.control.integer('octave_offset', -10, 10) ?? 0;
    const keyOffset = 12 * octaves + (this.control.integer('note_offset', -127, 127) ?? 0);
    this.regions.push({ opcodes, defaultPath: this.control.text('default_path') ?? '', keyOffset });
  }

  private opcode(written: string, text: string): void {
    if (!this.current) return;
    const name = this.nameOf(written);
    const value = text
      .trim()
      .slice(0, LONGEST_VALUE)
      .replace(/^"([^"]*)".*/, '$1');
    const values = this.written.get(name.family)?.values;
    if (values && values.size < VALUES_KEPT) values.add(value);
    if (name.family === 'key') {
      for (const part of ['lokey', 'hikey', 'pitch_keycenter']) this.current.set(this.nameOf(part), value);
      this.log.asked.add('key');
    } else if ((name.number ?? 0) > HIGHEST_NUMBER) {
      this.log.rejected.add(`${written}=${value}`);
    } else {
      // Libraries also write these under other headers, and players accept that.
      const isControl = /^(default_path|(set|label)_(hd)?cc|label_key)$/.test(name.family);
      (isControl ? this.control : this.current).set(name, value);
    }
  }

  private nameOf(written: string): OpcodeName {
    let name = this.names.get(written);
    if (!name) {
      name = opcodeName(written);
      this.names.set(written, name);
      if (!this.written.has(name.family))
        this.written.set(name.family, { spelling: written, values: new Set() });
      if (name.number !== null && /^(?!set_).*cc$/.test(name.family)) this.namedControllers.add(name.number);
    }
    return name;
  }

  private refuseCount(what: string): never {
    throw new FileError(this.fileName, `too many ${what}: the limit is ${formatCount(LIMITS.zones)}`);
  }
}

export async function parseSfz(
  file: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<SfzDocument> {
  const parser = new Parser(baseName(file.path));
  const preprocessor = new Preprocessor(file, siblings, context, (text) => parser.feed(text));
  await preprocessor.run();
  const { regions, control, curves, log, written, namedControllers } = parser;
  return {
    regions,
    control,
    curves,
    log,
    written,
    namedControllers,
    missingIncludes: preprocessor.missingIncludes,
  };
}
