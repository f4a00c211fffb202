import type { Patch } from '../instrument/instrument';
import type { Controls } from '../instrument/parameters';
import type { JobOptions } from '../instrument/progress';
import type { Song, SongEvent } from '../instrument/song';
import type { Decibels, Frames, Seconds } from '../instrument/units';
import type { FileTrouble } from '../worker/file-trouble';
import type { Readiness } from '../worker/pages/preparation';
import type { RunJob } from './jobs';
import type { Timing } from './timing';

export type { FileTrouble, Readiness };

export interface VoiceStatus {
  /** The zone's place in the instrument's list; −1 in another preset or a replaced instrument. */
  zoneIndex: number;
  channel: number;
  key: number;
  /** The playhead, in frames of the file. */
  position: Frames;
  /** Source frames for each output frame. */
  ratio: number;
  /** The MIP level: −1 below a ratio of 1, and always 0 in the plain modes. */
  level: number;
  /** The level that it last left, and how far that crossfade has come: 1 when it is over. */
  previousLevel: number;
  crossfade: number;
  /** How many times it has changed level, so that a display misses no crossfade between reports. */
  levelChanges: number;
  /** The amplitude envelope, from 0 to 1. */
  envelope: number;
}

/** What the audio thread reports, about 30 times a second. Peaks and flags cover the time between. */
export interface Telemetry {
  voices: VoiceStatus[];
  peaks: [left: number, right: number];
  q30Clipped: boolean;
  /** How far the limiter turned the sound down. */
  limitingDb: Decibels;
  /** While the difference is heard: the RMS of A minus B before its gain, and of A. Otherwise 0. */
  differenceRms: number;
  referenceRms: number;
  /** The share of real time spent rendering, from 0 to 1. */
  load: number;
  /** What the pages that the engine holds take of its budget. */
  memoryBytes: number;
  /** How often a page has been late, since the engine started. */
  latePages: number;
  /** The key switch that is on: the song's while one plays. */
  keySwitch: number | null;
  song: { playing: boolean; seconds: Seconds };
  /** `beats` is the position of the engine's beat clock. */
  loop: { running: boolean; beats: number };
  /** What the song or the loop has played since the last report, for lighting keys and moving wheels. */
  songEvents: SongEvent[];
}

export interface Transport {
  /** Stops the song that was playing, and cues this one once its presets are ready. */
  setSong(song: Song | null): Promise<void>;
  play(): void;
  /** Releases the song's notes and pedals. Live notes carry on. */
  pause(): void;
  /** Brings controllers, programs and recorded knobs up to date. */
  seek(seconds: Seconds): void;
  setLoop(passage: [from: Seconds, to: Seconds] | null): void;
  /** These channels, counted through all ports, start no notes. They follow their controllers all the same. */
  mute(channels: number[]): void;
}

export interface Recorder {
  /** The take opens with the state of every knob, wheel and pedal. */
  start(): void;
  /** The take so far, stamped on the audio thread with the frames at which it was heard. */
  take(): Song;
  /** How long it has run. */
  readonly seconds: Seconds;
  /** Where the beat clock stood as it began. */
  readonly firstBeat: number;
  stop(): Promise<Song>;
}

/** All that the page needs of the sampler. The package's public `Sampler` is a small face on its core. */
export interface SamplerHost {
  readonly context: BaseAudioContext;
  /** Stays the same node until `moveTo`. It is not connected to anything at first. */
  readonly output: AudioNode;
  /** Likewise: the sound before the effects, and the metronome, which is in neither of the others. */
  readonly dryOutput: AudioNode;
  readonly clickOutput: AudioNode;
  readonly transport: Transport;
  readonly recorder: Recorder;
  readonly timing: Timing;
  /** While this is set, a patch does not bring its tempo. */
  keepsTempo: boolean;
  /** Runs one of the worker's jobs, which are listed in `worker/jobs.ts`. */
  readonly run: RunJob;

  /**
   * Plays this patch from now on, with its parameters. Only what changed is rebuilt, and sounding
   * notes follow edits of their zones, so call it on every edit: calls that pile up are merged.
   * If it fails or is cancelled, the previous patch stays. A large one is still being prepared when it resolves.
   */
  setPatch(patch: Patch, options?: JobOptions): Promise<void>;
  /**
   * Goes on in another context, with another `output`. Sounding notes end and the song stops. The instrument,
   * what controls and controllers have set, a take, and every load and job carry on.
   */
  moveTo(context: BaseAudioContext, budgetBytes: number): Promise<void>;
  /** Takes the present patch's `files` anew. */
  reloadFiles(): Promise<void>;
  setControls(values: Partial<Controls>, when?: Seconds): void;
  /** `when` is in context time; without it, the message acts in the next quantum. */
  midi(bytes: ArrayLike<number>, when?: Seconds): void;
  /** Events of `worklet/engine/own-notes.ts`, as code, value and frame. */
  sendOwn(events: number[]): void;
  /** Releases every live note and pedal, and cancels the messages that have been scheduled for later. */
  stopAll(when?: Seconds): void;
  /** Fades out every voice, stops the loop, lifts every pedal and drops scheduled messages. */
  panic(): void;
  /** Resolves once the audio thread has everything sent so far; offline, also every page for that. */
  sync(): Promise<void>;

  /** Each of these returns the function that unsubscribes. */
  onTelemetry(listener: (telemetry: Telemetry) => void): () => void;
  /** The processor failed and was rebuilt with the same instrument, or a preset could not be prepared. */
  onTrouble(listener: (message: string) => void): () => void;
  /** Comes with each patch that is set, and then until it is prepared. */
  onReadiness(listener: (readiness: Readiness) => void): () => void;
  /** Each file is named once. */
  onFileTrouble(listener: (trouble: FileTrouble) => void): () => void;
  dispose(): void;
}

/** How the worker and the processor are started: the app has them as files, and the package within itself. */
export interface Threads {
  createWorker(): Worker;
  processorUrl(): string;
}
