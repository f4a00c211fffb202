import type { Loop, RootOrigin, Sample } from './sample';
import type { Cents, Decibels, Frames, MidiNote, Range, Seconds } from './units';
import { onceForLists, type VoiceLists } from './voice';

/** `one-shot` ignores note-off; `until-release` leaves the loop at note-off and plays the tail. */
export type LoopMode = 'off' | 'one-shot' | 'continuous' | 'until-release';

/** `release` waits for the pedals and `release-key` does not; `first` needs no other key down. */
export const TRIGGERS = ['attack', 'release', 'release-key', 'first', 'legato', 'controller'] as const;
export type Trigger = (typeof TRIGGERS)[number];

export const isRelease = ({ trigger }: Pick<Zone, 'trigger'>): boolean =>
  trigger === 'release' || trigger === 'release-key';

/** Whether pressing a key can start it. */
export const isStruck = (zone: Pick<Zone, 'trigger'>): boolean =>
  zone.trigger !== 'controller' && !isRelease(zone);

/** A `controller` may also be one of `INPUT`. */
export interface ControllerRange {
  controller: number;
  range: Range;
}

/** It is down from its threshold up. */
export interface Pedal {
  controller: number;
  threshold: number;
}

/** Of all zones that name this pool, only so many voices sound on a channel. The oldest notes are choked. */
export interface VoiceLimit {
  pool: number;
  voices: number;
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

export interface Zone extends VoiceLists {
  /** Unique in its instrument, and kept through edits, so that sounding notes follow them. */
  id: string;
  /** A key of `Instrument.samples`. */
  sampleId: string;

  keys: Range;
  velocities: Range;
  trigger: Trigger;
  /** Round robin: the zone plays on turn `position` (from 1) of every `length`, counted for each key, or shuffled as often. */
  sequence: { position: number; length: number; isShuffled?: boolean };
  /** The zone plays when the note's draw from [0, 1) is at least the first and under the second. */
  random: [from: number, below: number];
  keySwitch: KeySwitch | null;
  controllerRanges: ControllerRange[];
  /** With the trigger `controller`: it starts when one of these takes a new value in its range. */
  startedBy: ControllerRange[];
  /** With the trigger `release`: it plays only if its key's note still sounds. */
  needsNote: boolean;
  sustainPedal: Pedal | null;
  sostenutoPedal: Pedal | null;
  /** A starting zone stops those of earlier notes on its channel whose `chokedBy` is its `group`. */
  group: number;
  chokedBy: number | null;
  /** How long a choked note fades; `null` is its own release. */
  chokeSeconds: Seconds | null;
  /** The curve of that fade, as of an envelope's segment. */
  chokeCurve: number;
  /** How many notes of one key may sound in this zone's group. */
  notePolyphony: number | null;
  /** That limit then ends only notes that are no louder than the new one, the softest first. */
  sparesLouder: boolean;
  voiceLimits: VoiceLimit[];

  root: MidiNote;
  rootFrom: RootOrigin | 'user';
  tuneCents: Cents;
  keyTrackingCents: Cents;
  /** Replaces the instrument's bend range until a channel sets its own. `down` is usually negative. */
  bendCents: { up: Cents; down: Cents } | null;

  /** Positions count in the file's own direction, also when `reverse` is set. `end` is exclusive. */
  start: Frames;
  end: Frames;
  /** How far inwards from `start` and from `end` the sound fades. Under `reverse` the second is the fade in. */
  startFade: Frames;
  endFade: Frames;
  reverse: boolean;
  loopMode: LoopMode;
  loop: Loop;
  loopCrossfade: Frames;
  /** The loop is left after so many repeats. With this, a one-shot loops too. */
  loopRepeats: number | null;

  gainDb: Decibels;
  /** From −1 (left) to 1. Constant power, with unity gain in the centre. */
  pan: number;
  /** From −1 to 1: how far the velocity curve sets the gain. */
  velocityTracking: number;
  /** An index into the curves that come with the zone; `null` is `(velocity / 127)²`. */
  velocityCurve: number | null;
  /** A release trigger is quieter by this much for each second that its key was held. */
  releaseDecayDbPerSecond: Decibels;
}

/** The controllers and other inputs that a zone's routes read, each once. */
export const routedInputsOf = /* @__PURE__ */ onceForLists(({ routes }) => [
  ...new Set(routes.flatMap(({ inputs }) => inputs.map(({ source }) => source))),
]);

/** With those of its conditions. */
export const inputsOf = (zone: Zone): number[] => [
  ...routedInputsOf(zone),
  ...[...zone.controllerRanges, ...zone.startedBy].map(({ controller }) => controller),
];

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
    startedBy: [],
    needsNote: false,
    sustainPedal: { controller: 64, threshold: 64 },
    sostenutoPedal: { controller: 66, threshold: 64 },
    group: 0,
    chokedBy: null,
    chokeSeconds: 0.006,
    chokeCurve: 0,
    notePolyphony: null,
    sparesLouder: false,
    voiceLimits: [],
    root: 60,
    rootFrom: 'default',
    tuneCents: 0,
    keyTrackingCents: 100,
    bendCents: null,
    start: 0,
    end: sample.frames,
    startFade: 0,
    endFade: 0,
    reverse: false,
    loopMode: 'off',
    loop: { start: 0, end: sample.frames, type: 'forward' },
    loopCrossfade: 0,
    loopRepeats: null,
    gainDb: 0,
    pan: 0,
    velocityTracking: 1,
    velocityCurve: null,
    releaseDecayDbPerSecond: 0,
    sources: [],
    stages: [],
    routes: [],
  };
}
