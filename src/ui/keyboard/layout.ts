import { clamp, type MidiNote } from '../../instrument/units';

export interface KeyPlace {
  note: MidiNote;
  isBlack: boolean;
  /** Both are shares of the keyboard's width. */
  left: number;
  width: number;
}

/** Where each key of an octave begins, in white keys. Black keys lean outwards, as a piano's do. */
const LEFT_EDGES = [0, 0.6, 1, 1.8, 2, 3, 3.57, 4, 4.7, 5, 5.83, 6];
const BLACK_WIDTH = 0.6;
const WHITE_KEYS_IN_MIDI = 75;

const leftEdge = (note: MidiNote): number => 7 * Math.floor(note / 12) + LEFT_EDGES[note % 12];

/** The middle of what the black keys leave of a white one, as a share of its width. */
export function middleOfNeck(note: MidiNote): number {
  const [before, own, after] = [note + 11, note + 12, note + 13].map(leftEdge);
  const from = Number.isInteger(before) ? own : before + BLACK_WIDTH;
  return (from + after) / 2 - own;
}

/** As many white keys as are asked for, from a C, with the two octaves from `baseNote` in the middle. */
export function layOutKeys(whiteCount: number, baseNote: MidiNote): KeyPlace[] {
  const octavesBelow = Math.max(0, Math.ceil((Math.floor(whiteCount / 7) - 2) / 2));
  const first = clamp(leftEdge(baseNote) - 7 * octavesBelow, 0, WHITE_KEYS_IN_MIDI - whiteCount);
  return Array.from({ length: 128 }, (_, note) => {
    const isBlack = !Number.isInteger(leftEdge(note));
    const width = (isBlack ? BLACK_WIDTH : 1) / whiteCount;
    return { note, isBlack, left: (leftEdge(note) - first) / whiteCount, width };
  }).filter(({ left, width }) => left >= 0 && left + width <= 1 + 1e-9);
}
