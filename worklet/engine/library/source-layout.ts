// Where each level of a MIP-map lies in memory. The loader fills it in this order, and voices read by it.
import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import type { Unrolling } from '../../../src/instrument/unrolling';
import { HALF_BAND_WING } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';

/** One level of one channel. Level 0 is followed by as many in-between samples, which make level −1. */
export interface Track {
  /** The samples that are stored, in the level's own count. */
  first: number;
  length: number;
  /** Where sample 0 would lie, from the start of the source. */
  offset: Words;
  /** At this position a reader goes back by `window`, or falls silent if that is 0. */
  limit: Frames;
  window: Frames;
}

export interface SourceLayout {
  body: Track[];
  /** For a loop that ends on release: the cycle running into the rest of the file, with 0 at the exit. */
  tail: Track[] | null;
  /** 0 for a mono source. */
  toRight: Words;
  words: Words;
}

/** How many samples to either side an interpolator may read. `sinc` reads level 0, and reads the most. */
const reachOf = (level: number): number => (level === 0 ? 64 : 16);
/** A run may end this many samples past its limit. */
const OVERSHOOT = 4;

/** How far from a change in the signal a level is still touched by it, through all of its filters. */
export const settleFrames = (level: number): Frames => (2 * HALF_BAND_WING + reachOf(level)) << level;

/** A short loop is written out until a span seldom has to be split at the jump. */
const shortestWindow = (level: number): Frames => Math.min(256 << level, 8192);

export function layoutOf({ frames, origin, cycle, tailEnd }: Unrolling, channelCount: number): SourceLayout {
  let words = 0;
  function track(level: number, from: Frames, limit: Frames, window: Frames): Track {
    const first = (from >> level) - reachOf(level);
    const length = (limit >> level) + reachOf(level) + OVERSHOOT - first;
    const offset = words - first;
    words += level === 0 ? 2 * length : length;
    return { first, length, offset, limit, window };
  }
  const levels = Array.from({ length: TOP_LEVEL + 1 }, (_, level) => level);

  const body = levels.map((level) => {
    if (!cycle) return track(level, origin, frames + settleFrames(level), 0);
    // Both ends of the jump lie where the filtered signal has become periodic.
    const window = cycle.period * Math.ceil(shortestWindow(level) / cycle.period);
    return track(level, origin, cycle.start + settleFrames(level) + window, window);
  });
  const tail =
    cycle && tailEnd !== null
      ? levels.map((level) =>
          track(level, -settleFrames(level), tailEnd - cycle.exit + settleFrames(level), 0),
        )
      : null;
  return { body, tail, toRight: channelCount === 2 ? words : 0, words: channelCount * words };
}
