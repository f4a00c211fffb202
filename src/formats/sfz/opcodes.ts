import { readTypedNumber, withPlainMinus, type Quantity } from '../../instrument/typed-number';
import { clamp, type MidiNote } from '../../instrument/units';
import type { OpcodeName } from './opcode-names';
import { unitOf } from './opcode-units';

const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const NO_VALUES: ReadonlyMap<number, string> = new Map();

/** As the format has it. Nearly every value is one, and a library has a million of them. */
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;
/** A number with the word after it, which may be its unit, and the number alone. */
const LEADING_NUMBER = /^([+-]?[.,]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*[a-z%]*/i;

/** A name such as `c#4` or `Eb-1`, with middle C as `c4`. */
function parseNoteName(text: string): MidiNote | undefined {
  const name = /^([a-g])([#♯]|[b♭])?(-?\d+)/.exec(withPlainMinus(text).toLowerCase());
  if (!name) return undefined;
  const [, letter, accidental, octave] = name;
  const shift = accidental ? ('#♯'.includes(accidental) ? 1 : -1) : 0;
  return SEMITONES[letter] + shift + 12 * (Number(octave) + 1);
}

const NUMBERED_PART = /^((?:lfo|eg|var|eq)\d+)_(.+?)(?:_(?:on|curve|step|smooth)cc)?$/;
const NO_PARTS: ReadonlyMap<string, string[]> = new Map();

type Bounded = Quantity & { min: number; max: number };

/** What is learnt by reading a file's opcodes. Those that nothing asks for are the unsupported ones. */
export class OpcodeLog {
  readonly asked = new Set<string>();
  /** Opcodes whose value could not be used, as `name=value`. */
  readonly rejected = new Set<string>();
}

/** The opcodes under one header. What it lacks is looked up in the headers above it. */
export class Opcodes {
  private readonly values = new Map<string, string>();
  private families: Map<string, Map<number, string>> | null = null;
  private parts: ReadonlyMap<string, string[]> | undefined;

  constructor(
    private readonly log: OpcodeLog,
    readonly parent: Opcodes | null = null,
  ) {}

  set({ family, number }: OpcodeName, value: string): void {
    if (number === null) {
      this.values.set(family, value);
      return;
    }
    this.families ??= new Map();
    const members = this.families.get(family) ?? new Map<number, string>();
    this.families.set(family, members.set(number, value));
  }

  text(name: string): string | undefined {
    this.log.asked.add(name);
    return this.inherited(name);
  }

  /** A finite number within the range, or `undefined` if the opcode is absent or is no number. */
  number(name: string, low: number, high: number): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : this.read(name, text, { min: low, max: high });
  }

  integer(name: string, low: number, high: number): number | undefined {
    const text = this.text(name);
    const value =
      text === undefined ? undefined : this.read(name, text, { min: low, max: high, isWhole: true });
    return value === undefined ? undefined : Math.trunc(value);
  }

  /** From −1, which SFZ uses for "no key". */
  note(name: string): MidiNote | undefined {
    const text = this.text(name);
    const note = text === undefined ? undefined : parseNoteName(text);
    return note === undefined ? this.integer(name, -1, 255) : clamp(note, -1, 255);
  }

  choice<Value>(name: string, choices: Record<string, Value>): Value | undefined {
    const word = this.text(name)?.toLowerCase().split(/\s/, 1)[0];
    if (word === undefined) return undefined;
    if (Object.hasOwn(choices, word)) return choices[word];
    this.log.rejected.add(`${name}=${word}`);
    return undefined;
  }

  /** The values of a numbered opcode, such as `label_cc`, by number. */
  texts(family: string): ReadonlyMap<number, string> {
    this.log.asked.add(family);
    return this.inheritedFamily(family);
  }

  numbers(family: string, low: number, high: number): Map<number, number> {
    const numbers = new Map<number, number>();
    for (const [number, text] of this.texts(family)) {
      const value = this.read(family + number, text, { min: low, max: high });
      if (value !== undefined) numbers.set(number, value);
    }
    return numbers;
  }

  /** All that this header itself says, but for some families. */
  textWithout(families: RegExp): string {
    const own = [
      ...this.values,
      ...[...(this.families ?? [])].map(([family, members]) => [family, ...members]),
    ];
    return JSON.stringify(own.filter(([family]) => !families.test(String(family))));
  }

  /** The headers that state an opcode themselves, from the top down to this one. */
  headersWith(name: string): Opcodes[] {
    this.log.asked.add(name);
    return [...(this.parent?.headersWith(name) ?? []), ...(this.values.has(name) ? [this] : [])];
  }

  /** For each of `lfoN`, `egN`, `varN` and `eqN` that it has: what its opcodes set, such as "pitch". */
  numberedParts(): ReadonlyMap<string, string[]> {
    if (this.parts) return this.parts;
    const above = this.parent?.numberedParts() ?? NO_PARTS;
    const own = new Map<string, Set<string>>();
    for (const name of [...this.values.keys(), ...(this.families?.keys() ?? [])]) {
      const [, prefix, field] = NUMBERED_PART.exec(name) ?? [];
      if (prefix) own.set(prefix, (own.get(prefix) ?? new Set(above.get(prefix))).add(field));
    }
    const added = [...own].map(([prefix, fields]): [string, string[]] => [prefix, [...fields]]);
    return (this.parts = added.length > 0 ? new Map([...above, ...added]) : above);
  }

  /** Reports something that was understood, but cannot be played. */
  reject(description: string): void {
    this.log.rejected.add(description);
  }

  private read(name: string, text: string, range: Bounded): number | undefined {
    const value = PLAIN_NUMBER.test(text) ? Number(text) : this.readTyped(name, text, range);
    return value === undefined ? undefined : clamp(value, range.min, range.max);
  }

  private readTyped(name: string, text: string, range: Bounded): number | undefined {
    const quantity = { ...range, unit: unitOf(name) };
    // Some people set opcodes apart with commas or semicolons.
    let value = readTypedNumber(text.replace(/[,;]$/, ''), quantity);
    if (typeof value === 'number') return value;
    // Other players take the number that a value begins with, whatever follows it.
    for (const start of LEADING_NUMBER.exec(withPlainMinus(text)) ?? []) {
      if (typeof value !== 'number' && value.fault === 'no number') value = readTypedNumber(start, quantity);
    }
    if (typeof value === 'number') {
      this.reject(`${name}=${text} (read as ${value})`);
      return value;
    }
    this.reject(`${name}=${text}${value.fault === 'no number' ? '' : ` (${value.reason})`}`);
    return undefined;
  }

  private inherited(name: string): string | undefined {
    return this.values.get(name) ?? this.parent?.inherited(name);
  }

  private inheritedFamily(family: string): ReadonlyMap<number, string> {
    const above = this.parent?.inheritedFamily(family) ?? NO_VALUES;
    const own = this.families?.get(family);
    return own ? new Map([...above, ...own]) : above;
  }
}
