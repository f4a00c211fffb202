// A loop as it was played. Quantising is applied afresh each time, and so loses nothing.
import type { Metre } from '../../instrument/song';
import type { MidiNote } from '../../instrument/units';
import type { Quantising } from './quantise';

export interface LoopNote {
  /** On the beat clock of its run, and so it may lie before 0 or beyond the loop's length. */
  beat: number;
  beats: number;
  channel: number;
  key: MidiNote;
  velocity: number;
  /** Its key has yet to come up. Until then it counts as lasting all the way round. */
  isHeld?: boolean;
}

/** Of a wheel, pedal or other controller. */
export interface Move {
  beat: number;
  midi: number[];
}

/** What was played in one time round, from its first note on. */
export interface Pass {
  /** Tells one start of the looper from another. */
  run: number;
  /** The loop's length as it was played. In a longer loop it repeats. */
  lengthBeats: number;
  /** The messages that bring a fresh port to the state in which it began. */
  setup: number[][];
  /** Never empty, and in order. */
  notes: LoopNote[];
  moves: Move[];
}

export interface BarLoop extends Metre {
  bars: number;
  quantising: Quantising;
  passes: Pass[];
}

export const BAR_CHOICES = [1, 2, 3, 4, 6, 8, 12, 16];
export const MOST_BEATS_PER_BAR = 12;
export const STORED_VERSION = 1;

export const lengthBeatsOf = ({ bars, beatsPerBar }: BarLoop): number => bars * beatsPerBar;

/** Whether each pass would go into a loop of so many bars a whole number of times. */
export const fitsInto = ({ passes, beatsPerBar }: BarLoop, bars: number): boolean =>
  passes.every(({ lengthBeats }) => (bars * beatsPerBar) % lengthBeats === 0);

/** Into the range from 0 up to `length`. */
export const wrapped = (beat: number, length: number): number => beat - length * Math.floor(beat / length);
