import type { Song } from '../../instrument/song';
import type { Hertz } from '../../instrument/units';

export interface Take {
  id: string;
  recordedAtMs: number;
  instrumentName: string;
  /** The rate at which it was heard. Its events lie on frames of this rate. */
  sampleRate: Hertz;
  song: Song;
}

/** Version 1 has no exclusive messages and no ports. */
export const VERSION = 2;

export const storeTake = (take: Take): unknown => ({ version: VERSION, take });
