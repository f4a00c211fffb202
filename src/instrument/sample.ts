import type { Frames, Hertz } from './units';

export interface Audio {
  sampleRate: Hertz;
  /** Planar, of equal length. */
  channels: Float32Array[];
}

export type LoopType = 'forward' | 'pingpong' | 'backward';

export interface Loop {
  start: Frames;
  /** The frame after the loop's last. */
  end: Frames;
  type: LoopType;
}

export type RootOrigin = 'file' | 'name' | 'detected' | 'default';

/** What is known of a recording. Its audio is decoded from the file whenever it is needed. */
export interface Sample {
  name: string;
  /** A key of `Patch.files`. A file never changes under its id. */
  fileId: string;
  /** For a sample inside a SoundFont: its index there, or the left and right ones of a pair. */
  bankIndices: number[] | null;
  sampleRate: Hertz;
  /** As played: recordings with more channels are folded down to two. */
  channelCount: 1 | 2;
  frames: Frames;
}
