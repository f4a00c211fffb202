import { noteName, parseNoteName } from '../../instrument/note-name';
import type { MidiNote, Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

/** Where a root came from: in a word for the list, and in full. */
export const ROOT_ORIGINS: Record<Zone['rootFrom'], { short: string; long: string }> = {
  file: { short: 'the file', long: 'Stored in the file' },
  name: { short: 'its name', long: 'From the file name' },
  detected: { short: 'its pitch', long: 'Heard in the sound' },
  default: { short: 'no pitch', long: 'No pitch was found' },
  user: { short: 'you', long: 'Set by you' },
};

export const formatKeys = ([low, high]: Range): string =>
  low === high ? noteName(low) : `${noteName(low)} to ${noteName(high)}`;

export const describeRanges = ({ keys, velocities }: Zone): string =>
  `${formatKeys(keys)}, velocity ${velocities[0]} to ${velocities[1]}`;

/** "A3", or "A3 +12 ct" for a root between keys. */
export function formatRoot(root: MidiNote): string {
  const cents = Math.round(100 * (root - Math.round(root)));
  return cents === 0 ? noteName(root) : `${noteName(root)} ${cents > 0 ? '+' : '−'}${Math.abs(cents)} ct`;
}

/** Reads a key's name or number, and any cents after it: "Eb3", "57.5", "A3 -12 ct". */
export function parseNote(text: string): MidiNote | null {
  const match = /^(\d+(?:\.\d+)?|[a-g][#♯b♭]?-?\d)\s*(?:([+-]\d+(?:\.\d+)?)\s*(?:ct?|cents?)?)?$/i.exec(
    text.trim().replaceAll('−', '-'),
  );
  if (!match) return null;
  const key = /^\d/.test(match[1]) ? Number(match[1]) : parseNoteName(match[1]);
  return key === null ? null : key + Number(match[2] ?? 0) / 100;
}

export const countZones = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'zone' : 'zones'}`;
