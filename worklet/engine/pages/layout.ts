// How a MIP-map is cut into pages. The worker fills them by this, and voices read by it.
import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import type { Unrolling } from '../../../src/instrument/unrolling';
import { HALF_BAND_WING } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';

/** One level of a signal, in one form. Each of its pages has a row for each channel, with guards to both sides. */
export interface Track {
  level: number;
  /** The words that each of the level's samples takes: 2 in the emphasised form. */
  density: number;
  /** The samples that can be played, in the level's own count. */
  first: number;
  length: number;
  firstPage: number;
  /** A page holds 2 to the power of this many of them. */
  pageBits: number;
  /** Where in a page its first sample lies, after the guard. */
  offset: Words;
  rowWords: Words;
  /** 0 for a mono source. */
  toRight: Words;
  /** At this position a reader goes back by `window`, or falls silent if that is 0. */
  limit: Frames;
  window: Frames;
  /** How long it crossfades after that jump. */
  seam: Frames;
}

/** One form of a MIP-map, by level. */
export interface Levels {
  body: Track[];
  /** For a loop that ends on release: the cycle running into the rest of the file, with 0 at the exit. */
  tail: Track[] | null;
}

export interface SourceLayout {
  /** `PLAIN`, then `EMPHASISED`. */
  forms: Levels[];
  pageCount: number;
}

/** How many words to either side an interpolator may read. `sinc` reads the plain level 0, and reads the most. */
const [SINC_REACH, POLYPHASE_REACH] = [64, 16];
export const reachOf = ({ level, density }: Pick<Track, 'level' | 'density'>): Words =>
  level === 0 && density === 1 ? SINC_REACH : POLYPHASE_REACH;
/** A run may end this many words past its limit. */
const OVERSHOOT = 4;
export const guardsOf = (track: Pick<Track, 'level' | 'density'>): Words => 2 * reachOf(track) + OVERSHOOT;

const PAGE_BITS = 14;
/** A stereo page with its guards. */
export const SLOT_WORDS: Words = 2 ** PAGE_BITS + 2 * guardsOf({ level: 0, density: 1 });
export const SLOT_BYTES = 4 * SLOT_WORDS;

/** How far from a change in the signal a level is still touched by it, through all of its filters. */
export const settleFrames = (level: number): Frames => (2 * HALF_BAND_WING + POLYPHASE_REACH) << level;

/**
 * A jump by a fraction of a level's sample turns the phase of the images that wait above Nyquist for the
 * decimator, and that would click. So such a jump is crossfaded, over this many frames of the source.
 */
export const seamFrames = (level: number): Frames => (level === 0 ? 0 : 256 << level);

/** Where a voice begins to cross from the body to the tail, counted from the loop's exit. */
export const handoverOf = (level: number): Frames => -settleFrames(level) - seamFrames(level);

export const pageOf = (track: Track, sample: number): number =>
  track.firstPage + ((sample - track.first) >> track.pageBits);

/** The first sample of one of a track's pages. */
export const pageStartOf = (track: Track, page: number): number =>
  track.first + ((page - track.firstPage) << track.pageBits);

export const lastPageOf = (track: Track): number => pageOf(track, track.first + track.length - 1);

/** In a level's own samples: a loop is written out until a span seldom meets the jump. */
const SHORTEST_WINDOW = 512;
/** Up to this many samples, it is also written out until the jump is whole, and needs no crossfade. */
const LONGEST_WHOLE_WINDOW = 2048;

function windowOf(period: Frames, level: number): Frames {
  const sampleFrames = 2 ** level;
  const wholePeriod = period * Math.max(1, sampleFrames / (period & -period));
  const unit = wholePeriod <= LONGEST_WHOLE_WINDOW * sampleFrames ? wholePeriod : period;
  return unit * Math.ceil((SHORTEST_WINDOW * sampleFrames) / unit);
}

export function layoutOf({ frames, origin, cycle, tailEnd }: Unrolling, channelCount: number): SourceLayout {
  let pageCount = 0;
  /** Tracks that are shorter than a page share one, or a short sample would take twenty-two. */
  let sharedWords: Words = SLOT_WORDS;
  function track(level: number, density: number, from: Frames, limit: Frames, window: Frames = 0): Track {
    const seam = window % 2 ** level === 0 ? 0 : seamFrames(level);
    const first = from >> level;
    const length = ((limit + seam) >> level) + 1 - first;
    const pageBits = PAGE_BITS - ((density * channelCount) >> 1);
    const rowWords = density * Math.min(length, 1 << pageBits) + guardsOf({ level, density });
    const pages = ((length - 1) >> pageBits) + 1;
    if (pages > 1 || sharedWords + channelCount * rowWords > SLOT_WORDS) {
      pageCount += pages;
      sharedWords = 0;
    }
    const offset = sharedWords + reachOf({ level, density });
    sharedWords = pages > 1 ? SLOT_WORDS : sharedWords + channelCount * rowWords;
    const toRight = (channelCount - 1) * rowWords;
    const firstPage = pageCount - pages;
    // `| 0` keeps these small integers to V8, which would otherwise box them.
    return {
      level,
      density,
      first,
      length,
      firstPage,
      pageBits,
      offset,
      rowWords,
      toRight,
      limit: limit | 0,
      window: window | 0,
      seam,
    };
  }
  const levels = Array.from({ length: TOP_LEVEL + 1 }, (_, level) => level);

  function form(density: number): Levels {
    const body = levels.map((level) => {
      if (!cycle) return track(level, density, origin, frames + settleFrames(level));
      // Both ends of the jump lie where the filtered signal has become periodic.
      const window = windowOf(cycle.period, level);
      return track(level, density, origin, cycle.start + settleFrames(level) + window, window);
    });
    if (!cycle || tailEnd === null) return { body, tail: null };
    const tailFrames = tailEnd - cycle.exit;
    return {
      body,
      tail: levels.map((level) => track(level, density, handoverOf(level), tailFrames + settleFrames(level))),
    };
  }
  const forms = [form(1), form(2)];
  return { forms, pageCount };
}

/** Every track, with 0 for those of the body and 1 for those of the tail. */
export const tracksOf = ({ forms }: SourceLayout): [track: Track, part: number][] =>
  forms.flatMap(({ body, tail }) =>
    [body, tail ?? []].flatMap((tracks, part) => tracks.map((track): [Track, number] => [track, part])),
  );
