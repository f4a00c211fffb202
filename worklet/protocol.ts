// What the page's thread and the audio thread say to each other.
import type { Frames } from '../src/instrument/units';
import type { Zone } from '../src/instrument/zone';
import type { KernelKit, KernelSet } from './kernels/kernels';
import type { Cue, Passage } from './engine/sequencer';
import type { Cycle } from './engine/time/looper';
import type { MetronomeSettings } from './engine/time/metronome';

export const PROCESSOR_NAME = 'multum';

export interface ProcessorOptions {
  kit: KernelKit;
  budgetBytes: number;
  looksAhead: boolean;
}

/** Between the engine and the worker: one for calls to its library, and one for raw requests and pages. */
export interface WorkerPorts {
  library: MessagePort;
  pages: MessagePort;
}

/** The first message. */
export interface Start {
  type: 'start';
  workerPorts: WorkerPorts;
  /** The two ends of one channel: a worklet has no other way to set itself a task. */
  ownPorts: [MessagePort, MessagePort];
  /** For the rehearsal. Having come by message, they have the same shape in V8 as real ones will. */
  zones: Zone[];
}

/** For the looper and the metronome. A count-in is a start at a negative beat. */
export type TimingCommand =
  | { type: 'cycle'; cycle: Cycle }
  | { type: 'metronome'; settings: MetronomeSettings }
  | { type: 'beat' | 'run'; fromBeat: number }
  | { type: 'halt' };

export type Command =
  | Start
  | TimingCommand
  | { type: 'modes'; set: KernelSet }
  | { type: 'mute'; channels: number[] }
  | { type: 'song'; events: Float64Array; length: Frames }
  | { type: 'seek'; cue: Cue }
  | { type: 'loop'; passage: Passage | null }
  | { type: 'record' | 'report'; isOn: boolean }
  | { type: 'play' | 'pause' | 'panic' | 'sync' | 'dispose' };

/**
 * A live MIDI message is only its code, since a small integer arrives without being allocated.
 * A list is of code, value and frame, over and over: events that must arrive together.
 */
export type ToProcessor = number | number[] | Command;

/** A report, a log, or the answer to `sync`, which is the frame that the engine has reached. */
export type FromProcessor = Float32Array | Float64Array | Frames;

/** A report is these fields, followed by those of each voice. */
export const REPORT = {
  voiceCount: 0,
  leftPeak: 1,
  rightPeak: 2,
  q30Clipped: 3,
  limiterReduction: 4,
  differenceRms: 5,
  referenceRms: 6,
  load: 7,
  songPlaying: 8,
  songSeconds: 9,
  pagesInUse: 10,
  latePages: 11,
  /** −1 for none. */
  keySwitch: 12,
  looping: 13,
  beats: 14,
  fields: 15,
} as const;

export const VOICE_REPORT = {
  zoneIndex: 0,
  channel: 1,
  key: 2,
  position: 3,
  ratio: 4,
  level: 5,
  previousLevel: 6,
  crossfade: 7,
  levelChanges: 8,
  envelope: 9,
  fields: 10,
} as const;

/** A log is these fields, followed by a list of events. */
export const LOG = { kind: 0, length: 1, fields: 2 } as const;
/** `played` is what the player plays while the looper runs. */
export const LOG_KIND = { take: 0, song: 1, played: 2 } as const;
/** The code of an entry that is no event. Like a MIDI message's, its value is the beat at which it was logged. */
export const BEAT_MARK = -1;
