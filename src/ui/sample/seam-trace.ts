import { longestCrossfade } from '../../instrument/markers';
import type { Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

/** A frame of the file; `NaN` outside it. */
export type FrameReader = (frame: Frames) => number;

/** Each takes an offset from the seam, in the file's direction: −1 is the loop's last frame. */
export interface SeamTrace {
  played(offset: Frames): number;
  /** What the file itself holds past the loop's end and before its start. */
  passedOver(offset: Frames): number;
}

export function traceSeam(read: FrameReader, zone: Zone, frames: Frames): SeamTrace {
  const { start, end, type } = zone.loop;
  const length = end - start;
  const fade = Math.min(zone.loopCrossfade, longestCrossfade(zone, frames));
  const wrapped = (offset: Frames, period: Frames): Frames => ((offset % period) + period) % period;

  function looped(offset: Frames): number {
    const within = wrapped(offset, length);
    const depth = zone.reverse ? fade - within : fade - (length - 1 - within);
    if (depth <= 0) return read(start + within);
    const share = 0.5 - 0.5 * Math.cos((Math.PI * depth) / fade);
    return (
      (1 - share) * read(start + within) + share * read(start + within + (zone.reverse ? length : -length))
    );
  }

  function bounced(offset: Frames): number {
    const phase = wrapped(offset + 1, Math.max(1, 2 * length - 2));
    return read(end - 1 - Math.min(phase, 2 * length - 2 - phase));
  }

  if (type === 'pingpong') return { played: bounced, passedOver: (offset) => read(end + offset) };
  return { played: looped, passedOver: (offset) => read(offset < 0 ? start + offset : end + offset) };
}

const COMPARED_FRAMES = [0, 1, 2, 3];
const STEP_REACH: Frames = 32;

/**
 * How far what is played next to the seam is from what the file holds there, on the side that fits
 * better. A loop of the whole file has no such sides: its step is set against the steps around it.
 */
export function mismatchOf({ played, passedOver }: SeamTrace): number {
  const worst = (offsets: Frames[]): number =>
    Math.max(...offsets.map((at) => Math.abs(played(at) - passedOver(at))));
  const sides = [worst(COMPARED_FRAMES), worst(COMPARED_FRAMES.map((at) => -1 - at))].filter(Number.isFinite);
  if (sides.length > 0) return Math.min(...sides);
  const step = (at: Frames): number => Math.abs(played(at) - played(at - 1));
  const around = Array.from({ length: STEP_REACH }, (_, index) =>
    Math.max(step(index + 1), step(-1 - index)),
  );
  return Math.max(0, step(0) - Math.max(...around));
}
