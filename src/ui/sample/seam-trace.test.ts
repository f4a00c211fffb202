import { describe, expect, it } from 'vitest';
import { neutralZone } from '../../instrument/zone';
import { mismatchOf, traceSeam } from './seam-trace';

const FRAMES = 1000;
const sine = (frame) => Math.sin((2 * Math.PI * frame) / 100);
const trace = (read, start, end, { type = 'forward', ...values } = {}) =>
  traceSeam(
    read,
    { ...neutralZone('z', 's', { frames: FRAMES }), loop: { start, end, type }, ...values },
    FRAMES,
  );

describe('the seam', () => {
  it('repeats a short loop on both sides', () => {
    expect([-3, -2, -1, 0, 1, 2].map(trace((frame) => frame, 10, 12).played)).toEqual([
      11, 10, 11, 10, 11, 10,
    ]);
  });

  it('measures the gap between ends that do not meet', () => {
    expect(mismatchOf(trace(sine, 200, 600))).toBeLessThan(1e-3);
    expect(mismatchOf(trace(sine, 200, 625))).toBeCloseTo(1, 1);
  });

  it('finds no fault with a whole file that joins itself, and finds one that does not', () => {
    const only = (read) => (frame) => (frame >= 0 && frame < FRAMES ? read(frame) : NaN);
    expect(mismatchOf(trace(only(sine), 0, FRAMES))).toBeLessThan(1e-9);
    expect(
      mismatchOf(
        trace(
          only((frame) => frame / FRAMES),
          0,
          FRAMES,
        ),
      ),
    ).toBeCloseTo(1, 2);
  });

  it.each([false, true])('shows that a crossfade closes it (reverse: %s)', (reverse) => {
    expect(mismatchOf(trace(sine, 200, 625, { loopCrossfade: 150, reverse }))).toBeLessThan(2e-3);
  });
});
