import type { ControlId, Controls } from './parameters';
import type { Seconds } from './units';

/** Each has sixteen channels of its own. */
export const MOST_PORTS = 64;

/** A channel message of two or three bytes, or a whole system exclusive message. */
export interface MidiEvent {
  seconds: Seconds;
  midi: number[];
  /** From 0, which is the default. */
  port?: number;
}

/** A knob move or an A/B switch. */
export interface ControlEvent {
  seconds: Seconds;
  control: ControlId;
  value: Controls[ControlId];
}

export type SongEvent = MidiEvent | ControlEvent;

export interface TempoChange {
  seconds: Seconds;
  tempoBpm: number;
}

/** Beats are quarter notes. */
export interface Metre {
  tempoBpm: number;
  beatsPerBar: number;
}

/** A MIDI file, a recorded take or a phrase. */
export interface Song {
  name: string;
  /** In order of time. */
  events: SongEvent[];
  seconds: Seconds;
  /** Those that a MIDI file states. The events' times already allow for them. */
  tempos?: TempoChange[];
  /** Of what was played to the beat, starting on a bar line. */
  metre?: Metre;
}
