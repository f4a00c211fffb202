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

export const VERSION = 1;

export const storeTake = (take: Take): unknown => ({ version: VERSION, take });
