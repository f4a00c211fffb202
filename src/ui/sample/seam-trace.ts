import type { Frames } from '../../instrument/units';
import { frameInCycle, type Cycle } from '../../instrument/unrolling';

/** A frame of the file, counted in the direction of playing; `NaN` outside it. */
export type FrameReader = (frame: Frames) => number;

/** Each takes an offset from the seam: −1 is the last frame before it. */
export interface SeamTrace {
  played(offset: Frames): number;
  /** What the file itself holds past the loop's end and before its start. */
  passedOver(offset: Frames): number;
}

/** The engine also evens out a crossfade's level, which changes nothing next to the seam. */
export function traceSeam(read: FrameReader, cycle: Cycle): SeamTrace {
  const { period, crossfade } = cycle;
  const at = (offset: Frames): number => read(frameInCycle(cycle, offset));

  function played(offset: Frames): number {
    const within = ((offset % period) + period) % period;
    const depth = within - (period - crossfade) + 1;
    if (depth <= 0) return at(within);
    const share = Math.sin((0.5 * Math.PI * depth) / (crossfade + 1)) ** 2;
    return (1 - share) * at(within) + share * at(within - period);
  }

  if (cycle.type === 'pingpong') return { played, passedOver: () => NaN };
  return { played, passedOver: (offset) => at(offset < 0 ? offset : period + offset) };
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
