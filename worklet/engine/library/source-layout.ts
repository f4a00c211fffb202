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
  /** How long it crossfades after that jump. */
  seam: Frames;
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

/**
 * A jump by a fraction of a level's sample turns the phase of the images that wait above Nyquist for the
 * decimator, and that would click. So such a jump is crossfaded, over this many frames of the source.
 */
export const seamFrames = (level: number): Frames => (level === 0 ? 0 : 256 << level);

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
  let words = 0;
  function track(level: number, from: Frames, limit: Frames, window: Frames = 0): Track {
    const seam = window % 2 ** level === 0 ? 0 : seamFrames(level);
    const first = (from >> level) - reachOf(level);
    const length = ((limit + seam) >> level) + reachOf(level) + OVERSHOOT - first;
    const offset = words - first;
    words += level === 0 ? 2 * length : length;
    // `| 0` keeps these small integers to V8, which would otherwise box them.
    return { first, length, offset, limit: limit | 0, window: window | 0, seam };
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
      ? levels.map((level) =>
          track(level, -settleFrames(level) - seamFrames(level), tailEnd - cycle.exit + settleFrames(level)),
        )
      : null;
  return { body, tail, toRight: channelCount === 2 ? words : 0, words: channelCount * words };
}
