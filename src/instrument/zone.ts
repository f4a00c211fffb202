import type { Modulation } from './modulation';
import type { Loop, RootOrigin, Sample } from './sample';
import type { Cents, Decibels, Frames, Hertz, MidiNote, Range, Seconds } from './units';

/** `one-shot` ignores note-off; `until-release` leaves the loop at note-off and plays the tail. */
export type LoopMode = 'off' | 'one-shot' | 'continuous' | 'until-release';

/** `release` waits for the sustain pedal and `release-key` does not; `first` needs no other key down. */
export type Trigger = 'attack' | 'release' | 'release-key' | 'first' | 'legato';

export type FilterType = 'lowpass' | 'bandpass' | 'highpass';

export interface Envelope {
  /**
   * How decay and release fall. `settle` closes 80 dB of the distance to its goal in the stated time.
   * `decibel` falls 80 dB in that time and `linear` from 1 to 0, and both stop at the sustain level.
   * The attack is a straight line, but for `arched`: that is `linear` with an attack that starts steeply.
   */
  shape: 'settle' | 'decibel' | 'linear' | 'arched';
  delaySeconds: Seconds;
  /** Where the attack begins, from 0 to 1. */
  startLevel: number;
  attackSeconds: Seconds;
  holdSeconds: Seconds;
  decaySeconds: Seconds;
  /** An amplitude from 0 to 1. */
  sustain: number;
  releaseSeconds: Seconds;
}

export interface ModulationEnvelope extends Envelope {
  depthCents: Cents;
}

export interface Lfo {
  shape: 'sine' | 'triangle';
  rateHz: Hertz;
  delaySeconds: Seconds;
  fadeSeconds: Seconds;
  pitchCents: Cents;
  cutoffCents: Cents;
  gainDb: Decibels;
}

/** Two poles. Key and velocity tracking are modulations of `cutoffCents`. */
export interface Filter {
  type: FilterType;
  cutoffHz: Hertz;
  /** Q is 0.707 at 0 dB, and doubles with each 6 dB. */
  resonanceDb: Decibels;
}

export interface KeySwitch {
  /** Keys that act as switches, and make no sound in this zone. */
  keys: Range | null;
  /** The zone plays when the last switch pressed lies in this range. */
  last: Range | null;
  /** The zone plays only while this key is down, or up. */
  down: MidiNote | null;
  up: MidiNote | null;
  /** The zone plays only if this was the key before. */
  previous: MidiNote | null;
}

export interface Zone {
  /** Unique in its instrument, and kept through edits, so that sounding notes follow them. */
  id: string;
  /** A key of `Instrument.samples`. */
  sampleId: string;

  keys: Range;
  velocities: Range;
  trigger: Trigger;
  /** Round robin: the zone plays on turn `position` (from 1) of every `length`, counted for each key. */
  sequence: { position: number; length: number };
  /** The zone plays when the note's draw from [0, 1) is at least the first and under the second. */
  random: [from: number, below: number];
  keySwitch: KeySwitch | null;
  /** A `controller` may also be `SOURCE.channelPressure` or `SOURCE.bend`. */
  controllerRanges: { controller: number; range: Range }[];
  /** A starting zone stops those of earlier notes on its channel whose `chokedBy` is its `group`. */
  group: number;
  chokedBy: number | null;
  /** How long a choked note fades; `null` is its own release. */
  chokeSeconds: Seconds | null;
  /** How many notes of one key may sound in this zone's group. */
  notePolyphony: number | null;

  root: MidiNote;
  rootFrom: RootOrigin | 'user';
  tuneCents: Cents;
  keyTrackingCents: Cents;
  /** Replaces the instrument's bend range until a channel sets its own. `down` is usually negative. */
  bendCents: { up: Cents; down: Cents } | null;

  /** Positions count in the file's own direction, also when `reverse` is set. `end` is exclusive. */
  start: Frames;
  end: Frames;
  reverse: boolean;
  loopMode: LoopMode;
  loop: Loop;
  loopCrossfade: Frames;

  gainDb: Decibels;
  /** From −1 (left) to 1. Constant power, with unity gain in the centre. */
  pan: number;
  /** From −1 to 1: how far the velocity curve sets the gain. */
  velocityTracking: number;
  /** An index into the curves that come with the zone; `null` is `(velocity / 127)²`. */
  velocityCurve: number | null;
  /** A release trigger is quieter by this much for each second that its key was held. */
  releaseDecayDbPerSecond: Decibels;

  /** Where these are `null`, or overridden, the instrument's parameters apply. */
  ampEnvelope: Envelope | null;
  filter: Filter | null;
  filterEnvelope: ModulationEnvelope | null;
  pitchEnvelope: ModulationEnvelope | null;
  /** The zone's own oscillators, beside the instrument's vibrato. */
  vibrato: Lfo | null;
  lfo: Lfo | null;
  modulations: Modulation[];
}

/** A zone that plays the whole of a sample, unaltered, on every key. */
export function neutralZone(id: string, sampleId: string, sample: Pick<Sample, 'frames'>): Zone {
  return {
    id,
    sampleId,
    keys: [0, 127],
    velocities: [1, 127],
    trigger: 'attack',
    sequence: { position: 1, length: 1 },
    random: [0, 1],
    keySwitch: null,
    controllerRanges: [],
    group: 0,
    chokedBy: null,
    chokeSeconds: 0.006,
    notePolyphony: null,
    root: 60,
    rootFrom: 'default',
    tuneCents: 0,
    keyTrackingCents: 100,
    bendCents: null,
    start: 0,
    end: sample.frames,
    reverse: false,
    loopMode: 'off',
    loop: { start: 0, end: sample.frames, type: 'forward' },
    loopCrossfade: 0,
    gainDb: 0,
    pan: 0,
    velocityTracking: 1,
    velocityCurve: null,
    releaseDecayDbPerSecond: 0,
    ampEnvelope: null,
    filter: null,
    filterEnvelope: null,
    pitchEnvelope: null,
    vibrato: null,
    lfo: null,
    modulations: [],
  };
}
