import type { Seconds } from './units';

/** How many beats, of a quarter note each, a note lasts. `T` marks a triplet, and a dot half as much again. */
const BEATS = {
  '4 bars': 16,
  '2 bars': 8,
  '1 bar': 4,
  '1/2': 2,
  '1/4.': 1.5,
  '1/4': 1,
  '1/8.': 0.75,
  '1/4T': 2 / 3,
  '1/8': 0.5,
  '1/16.': 0.375,
  '1/8T': 1 / 3,
  '1/16': 0.25,
  '1/16T': 1 / 6,
  '1/32': 0.125,
};

export type NoteLength = keyof typeof BEATS;
/** Longest first. */
export const NOTE_LENGTHS = Object.keys(BEATS) as NoteLength[];

export const beatsOf = (length: NoteLength): number => BEATS[length];
export const secondsOfBeats = (beats: number, tempoBpm: number): Seconds => (60 * beats) / tempoBpm;
