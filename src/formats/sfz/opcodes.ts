import { clamp, type MidiNote } from '../../instrument/units';
import type { OpcodeName } from './opcode-names';

const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const NO_VALUES: ReadonlyMap<number, string> = new Map();

/** A number, or a name such as `c#4` or `Eb-1`, with middle C as `c4`. */
function parseNote(text: string): MidiNote {
  const name = /^([a-g])([#♯]|[b♭])?(-?\d+)/.exec(text.toLowerCase());
  if (!name) return Math.trunc(parseFloat(text));
  const [, letter, accidental, octave] = name;
  const shift = accidental ? ('#♯'.includes(accidental) ? 1 : -1) : 0;
  return SEMITONES[letter] + shift + 12 * (Number(octave) + 1);
}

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

  constructor(
    private readonly log: OpcodeLog,
    private readonly parent: Opcodes | null = null,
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
    return text === undefined ? undefined : this.checked(name, text, parseFloat(text), low, high);
  }

  integer(name: string, low: number, high: number): number | undefined {
    const value = this.number(name, low, high);
    return value === undefined ? undefined : Math.trunc(value);
  }

  /** From −1, which SFZ uses for "no key". */
  note(name: string): MidiNote | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : this.checked(name, text, parseNote(text), -1, 255);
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
      const value = this.checked(family + number, text, parseFloat(text), low, high);
      if (value !== undefined) numbers.set(number, value);
    }
    return numbers;
  }

  /** Reports something that was understood, but cannot be played. */
  reject(description: string): void {
    this.log.rejected.add(description);
  }

  private checked(name: string, text: string, value: number, low: number, high: number): number | undefined {
    if (!Number.isNaN(value)) return clamp(value, low, high);
    this.log.rejected.add(`${name}=${text}`);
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
