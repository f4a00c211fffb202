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

/** How far the step across the seam is from the steps on either side of it. */
export function jumpOf({ played }: SeamTrace): number {
  const step = (offset: Frames): number => played(offset) - played(offset - 1);
  return Math.abs(step(0) - (step(-1) + step(1)) / 2);
}
