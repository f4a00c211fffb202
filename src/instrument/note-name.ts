import type { MidiNote } from './units';

const NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

/** The name of the nearest key: 61 is "C#4". */
export function noteName(note: MidiNote): string {
  const key = Math.round(note);
  return `${NAMES[((key % 12) + 12) % 12]}${Math.floor(key / 12) - 1}`;
}

/** Reads "C4", "f#2", "Eb3", "B♭-1", "Abb3" or "Fx4". The result may lie outside MIDI's 0 to 127. */
export function parseNoteName(text: string): MidiNote | null {
  const match = /^([a-g])([#♯]{0,2}|[b♭]{1,2}|x)(-?\d)$/i.exec(text.trim());
  if (!match) return null;
  const [, letter, accidental, octave] = match;
  const shift = /x/i.test(accidental) ? 2 : accidental.length * (/[#♯]/.test(accidental) ? 1 : -1);
  return NAMES.indexOf(letter.toUpperCase()) + shift + 12 * (Number(octave) + 1);
}
