export type Frames = number;
export type Seconds = number;
export type Hertz = number;
export type Decibels = number;
export type Semitones = number;
export type Cents = number;
/** 60 is middle C, written C4. May be fractional. */
export type MidiNote = number;
/** Both ends are included. */
export type Range = [low: number, high: number];

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const overlap = (one: Range, other: Range): boolean => one[0] <= other[1] && other[0] <= one[1];
