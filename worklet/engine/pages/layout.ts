// How a MIP-map is cut into pages. The worker fills them by this, and voices read by it.
import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import type { Unrolling } from '../../../src/instrument/unrolling';
import { HALF_BAND_WING } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';

/**
 * One level of a signal. Each of its pages holds the same samples of every row, one row after the other, with
 * guards to both sides. A channel has one row; on level 0 a second, of the in-between samples that make level −1.
 */
export interface Track {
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

export interface SourceLayout {
  body: Track[];
  /** For a loop that ends on release: the cycle running into the rest of the file, with 0 at the exit. */
  tail: Track[] | null;
  pageCount: number;
}

/** How many samples to either side an interpolator may read. `sinc` reads level 0, and reads the most. */
export const reachOf = (level: number): number => (level === 0 ? 64 : 16);
/** A run may end this many samples past its limit. */
const OVERSHOOT = 4;
export const guardsOf = (level: number): Words => 2 * reachOf(level) + OVERSHOOT;

const PAGE_BITS = 14;
const MOST_ROWS = 4;
/** A page with its guards. */
export const SLOT_WORDS: Words = 2 ** PAGE_BITS + MOST_ROWS * guardsOf(0);
export const SLOT_BYTES = 4 * SLOT_WORDS;

/** How far from a change in the signal a level is still touched by it, through all of its filters. */
export const settleFrames = (level: number): Frames => (2 * HALF_BAND_WING + reachOf(level)) << level;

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
  /** Tracks that are shorter than a page share one, or a short sample would take eleven. */
  let sharedWords: Words = SLOT_WORDS;
  function track(level: number, from: Frames, limit: Frames, window: Frames = 0): Track {
    const seam = window % 2 ** level === 0 ? 0 : seamFrames(level);
    const first = from >> level;
    const length = ((limit + seam) >> level) + 1 - first;
    const rowsPerChannel = level === 0 ? 2 : 1;
    const rows = rowsPerChannel * channelCount;
    const pageBits = PAGE_BITS - (rows >> 1);
    const rowWords = Math.min(length, 1 << pageBits) + guardsOf(level);
    const pages = ((length - 1) >> pageBits) + 1;
    if (pages > 1 || sharedWords + rows * rowWords > SLOT_WORDS) {
      pageCount += pages;
      sharedWords = 0;
    }
    const offset = sharedWords + reachOf(level);
    sharedWords = pages > 1 ? SLOT_WORDS : sharedWords + rows * rowWords;
    const toRight = (channelCount - 1) * rowsPerChannel * rowWords;
    const firstPage = pageCount - pages;
    // `| 0` keeps these small integers to V8, which would otherwise box them.
    return {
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

  const body = levels.map((level) => {
    if (!cycle) return track(level, origin, frames + settleFrames(level));
    // Both ends of the jump lie where the filtered signal has become periodic.
    const window = windowOf(cycle.period, level);
    return track(level, origin, cycle.start + settleFrames(level) + window, window);
  });
  const tail =
    cycle && tailEnd !== null
      ? levels.map((level) => track(level, handoverOf(level), tailEnd - cycle.exit + settleFrames(level)))
      : null;
  return { body, tail, pageCount };
}
