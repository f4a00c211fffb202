import type { Patch } from '../../instrument/instrument';
import type { Controls } from '../../instrument/parameters';
import type { Song } from '../../instrument/song';
import type { Hertz } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { renderSong } from '../offline';
import type { AudioStream } from './wav-stream';

export interface Rendition {
  patch: Patch;
  song: Song;
  sampleRate: Hertz;
  controls?: Partial<Controls>;
  budgetBytes?: number;
  looksAhead?: boolean;
}

/** A song as the engine plays it, from time 0 to the end of the last release. */
export function songStream(rendition: Rendition, context: JobContext): AudioStream {
  const { sampleRate, song } = rendition;
  const lastEventSeconds = song.events.at(-1)?.seconds ?? 0;
  return {
    sampleRate,
    channelCount: 2,
    leastFrames: Math.floor(lastEventSeconds * sampleRate),
    blocks: renderSong(rendition, context),
  };
}
