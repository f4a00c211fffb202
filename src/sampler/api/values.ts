// What the public calls take. Tone.js's objects are described by their shape, so that the package needs no Tone.
import type { Assumption } from '../../instrument/assumption';
import type { Mode } from '../../instrument/modes';
import type { Progress } from '../../instrument/progress';

/** A MIDI key from 0 to 127, or a note's name such as `'C4'` (60), `'f#2'` or `'Bb-1'`. */
export type Key = number | string;

/** Seconds. A sampler that was made with Tone's context also reads Tone's notation, such as `'8n'` or `'+0.5'`. */
export type Time = number | string;

/** What `Tone.getContext()` returns, and what `Tone.Offline` passes to its callback. */
export interface ToneContext {
  readonly rawContext: object;
}

/** An effect, a channel, the destination or any other node of Tone's that has an input. */
export interface ToneNode {
  readonly context: ToneContext;
  readonly input: unknown;
}

/** An `AudioBuffer`, or a `ToneAudioBuffer` that has loaded. */
export type DecodedAudio = Pick<AudioBuffer, 'sampleRate' | 'numberOfChannels'> & {
  getChannelData(channel: number): Float32Array;
};

/** An address, a file, the bytes of a file, or decoded audio. Buffers are copied, and stay as they are. */
export type SampleSource = string | URL | Blob | ArrayBuffer | ArrayBufferView | DecodedAudio;

/** Recordings by the key that plays each at its own pitch. Every other key plays the nearest. */
export type SampleMap = { readonly [key: Key]: SampleSource } | ReadonlyMap<Key, SampleSource>;

export interface SamplerOptions {
  /** `mip-hq` by default. */
  mode?: Mode;
  /** Fixed-point arithmetic, in `mip` and `mip-hq`. */
  q30?: boolean;
  /** How much audio is kept in memory, from 16 to 4000; 256 by default. The rest is read as it plays. */
  memoryMegabytes?: number;
}

export interface LoadOptions {
  /** The folder that addresses lie in, with or without a closing slash. One with a host of its own ignores it. */
  baseUrl?: string | URL;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Which instrument to play, by its path, when the files hold several. */
  choice?: string;
  /** Which preset of a SoundFont to play. */
  preset?: { bank: number; program: number };
  /** Overrules guesses about loose samples, with values from an earlier load's `assumptions`. */
  assume?: string[];
}

export interface LoadResult {
  warnings: string[];
  assumptions: Assumption[];
}

export interface PlayOptions {
  /** From 1 to 127; 100 by default. */
  velocity?: number;
  /** At once by default, and also if it has passed. */
  when?: Time;
  /** From its start to its release. Without this, it lasts until it is stopped or its sample ends. */
  duration?: Time;
}
