import type { MidiNote } from './units';

const NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

/** The name of the nearest key: 61 is "C#4". */
export function noteName(note: MidiNote): string {
  const key = Math.round(note);
  return `${NAMES[((key % 12) + 12) % 12]}${Math.floor(key / 12) - 1}`;
}

/** Reads "C4", "f#2", "Eb3" or "B♭-1". The result may lie outside MIDI's 0 to 127. */
export function parseNoteName(text: string): MidiNote | null {
  const match = /^([a-g])([#♯b♭]?)(-?\d)$/i.exec(text.trim());
  if (!match) return null;
  const [, letter, accidental, octave] = match;
  const shift = accidental === '' ? 0 : '#♯'.includes(accidental) ? 1 : -1;
  return NAMES.indexOf(letter.toUpperCase()) + shift + 12 * (Number(octave) + 1);
}
