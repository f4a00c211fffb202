// Where a recording is cut: at its hits, into equal parts, or on its beats.
import type { Frames, Hertz, Seconds } from '../units';

/** The part of a sample that is sliced. */
export interface Region {
  start: Frames;
  end: Frames;
  sampleRate: Hertz;
}

export interface Hit {
  frame: Frames;
  /** The least sensitivity, from 0 to 1, at which it counts. */
  faintness: number;
}

/** Where a slice starts, and its fade there. */
export interface Cut {
  frame: Frames;
  fade: Frames;
}

export interface Grid {
  /** A frame on which a beat falls. */
  origin: Frames;
  stepFrames: number;
}

/** A slice starts this long before its hit: its fade in, and a margin for where the hit was placed. */
const LEAD: Seconds = 0.0035;
const FADE_IN: Seconds = 0.002;
const SHORTEST_SLICE: Seconds = 0.001;
/** A line of the grid goes to a hit that is within this share of a step, so that swing cuts no drum in two. */
const PULL_SHARE = 0.35;
const FURTHEST_PULL: Seconds = 0.06;
/** A last slice that is under this share of a step is left to the one before. */
const LEAST_LAST_SHARE = 0.25;

export const shortestSlice = (sampleRate: Hertz): Frames => Math.ceil(SHORTEST_SLICE * sampleRate);

export const cutAt = (frame: Frames, sampleRate: Hertz): Cut => ({
  frame: Math.round(frame),
  fade: Math.round(FADE_IN * sampleRate),
});

/** Where there is less room before the hit, the fade is shorter. */
export function cutBefore(hit: Hit, { start, sampleRate }: Region): Cut {
  const frame = Math.max(start, hit.frame - Math.round(LEAD * sampleRate));
  return { frame, fade: Math.floor(((hit.frame - frame) * FADE_IN) / LEAD) };
}

export const hitsWithin = (hits: Hit[], { start, end, sampleRate }: Region, sensitivity: number): Hit[] =>
  hits.filter(
    ({ frame, faintness }) =>
      faintness <= sensitivity && frame >= start && frame <= end - shortestSlice(sampleRate),
  );

/** Of more than `most` hits, the faintest stay inside the slices before them. The first is always cut. */
export function cutsAtHits([first, ...others]: Hit[], region: Region, most: number): Cut[] {
  if (!first) return [cutAt(region.start, region.sampleRate)];
  const kept = new Set(others.toSorted((a, b) => a.faintness - b.faintness).slice(0, most - 1));
  return [first, ...others.filter((hit) => kept.has(hit))].map((hit) => cutBefore(hit, region));
}

export const mostEqualParts = ({ start, end, sampleRate }: Region): number =>
  Math.max(1, Math.floor((end - start) / shortestSlice(sampleRate)));

export const equalCuts = ({ start, end, sampleRate }: Region, count: number): Cut[] =>
  Array.from({ length: count }, (_, index) => cutAt(start + ((end - start) * index) / count, sampleRate));

export const stepsOfGrid = ({ end }: Region, { origin, stepFrames }: Grid): number =>
  Math.max(1, Math.ceil((end - origin) / stepFrames - LEAST_LAST_SHARE));

/** Of more than `most` steps, the last slice has all the rest. */
export function cutsOnGrid(region: Region, grid: Grid, hits: Hit[], most: number): Cut[] {
  const reach = Math.min(PULL_SHARE * grid.stepFrames, FURTHEST_PULL * region.sampleRate);
  return Array.from({ length: Math.min(most, stepsOfGrid(region, grid)) }, (_, step) => {
    const line = grid.origin + step * grid.stepFrames;
    const distanceOf = ({ frame }: Hit): Frames => Math.abs(frame - line);
    const [nearest] = hits
      .filter((hit) => distanceOf(hit) <= reach)
      .sort((a, b) => distanceOf(a) - distanceOf(b));
    return cutBefore(nearest ?? { frame: Math.round(line), faintness: 1 }, region);
  });
}

/** What `cutsAtHits` and `cutsOnGrid` do when they run out of keys, in words. */
export const shortageOfKeys = (what: 'hits' | 'steps', wanted: number, keys: number): string =>
  `There are ${wanted.toLocaleString('en')} ${what} and ${keys} keys, so ` +
  (what === 'hits' ? 'the softest hits stay in the slices before them.' : 'the last slice has all the rest.');
