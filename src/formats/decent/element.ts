import { parseNoteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';

/** Far past any setting, and small enough that products of settings stay finite. */
const LARGEST = 1e12;
const LONGEST_LIST = 128;

/** Also with a decimal comma, or a unit after it. */
export function numberIn(text: string | undefined): number | undefined {
  const number = parseFloat(text?.replace(',', '.').replace('−', '-') ?? '');
  return Math.abs(number) <= LARGEST ? number : undefined;
}

export const isInDecibels = (text: string | undefined): boolean => /db$/i.test(text ?? '');

/** A volume is a factor, unless it ends in "dB". */
export function gainIn(text: string | undefined): number | undefined {
  if (!isInDecibels(text)) return numberIn(text);
  const decibels = /^-inf/i.test(text ?? '') ? -Infinity : numberIn(text);
  return decibels === undefined ? undefined : Math.min(LARGEST, 10 ** (decibels / 20));
}

/** 1 for yes and 0 for no. */
export function switchIn(text: string | undefined): number | undefined {
  if (/^(true|yes|on)$/i.test(text ?? '')) return 1;
  return /^(false|no|off)$/i.test(text ?? '') ? 0 : numberIn(text);
}

/** DecentSampler calls middle C "C3". */
export function noteIn(text: string | undefined): MidiNote | undefined {
  const named = parseNoteName(text ?? '');
  return named === null ? numberIn(text) : named + 12;
}

/** An element of a preset. Its name, and the names of its attributes, are kept in lower case and asked for in any. */
export class Element {
  readonly children: Element[] = [];

  constructor(
    readonly name: string,
    readonly attributes = new Map<string, string>(),
    readonly parent?: Element,
  ) {}

  text(attribute: string): string | undefined {
    return this.attributes.get(attribute.toLowerCase());
  }

  /** One of the format's fixed words, in lower case. */
  word(attribute: string): string | undefined {
    return this.text(attribute)?.toLowerCase();
  }

  number(attribute: string): number | undefined {
    return numberIn(this.text(attribute));
  }

  isOn(attribute: string, otherwise: boolean): boolean {
    return (switchIn(this.text(attribute)) ?? +otherwise) >= 0.5;
  }

  list(attribute: string): string[] {
    const items = this.word(attribute)?.split(',', LONGEST_LIST) ?? [];
    return items.map((item) => item.trim()).filter(Boolean);
  }

  /** What lies at this path of names below it. */
  all(name: string, ...below: string[]): Element[] {
    const found = this.children.filter((child) => child.name === name);
    return below.length === 0 ? found : found.flatMap((child) => child.all(below[0], ...below.slice(1)));
  }

  /** Itself and those above it, without the document's root: a sample, its group, and all groups. */
  get levels(): Element[] {
    return this.parent ? [this, ...this.parent.levels] : [];
  }

  /** The nearest level that has an attribute, or else itself. */
  giving(attribute: string): Element {
    return this.levels.find((level) => level.text(attribute) !== undefined) ?? this;
  }
}
