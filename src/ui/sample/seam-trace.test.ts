import { describe, expect, it } from 'vitest';
import { unrollingOf } from '../../instrument/unrolling';
import { neutralZone } from '../../instrument/zone';
import { mismatchOf, traceSeam } from './seam-trace';

const FRAMES = 1000;
const sine = (frame) => Math.sin((2 * Math.PI * frame) / 100);
function trace(read, start, end, { type = 'forward', ...values } = {}) {
  const sample = { frames: FRAMES };
  const zone = {
    ...neutralZone('z', 's', sample),
    loopMode: 'continuous',
    loop: { start, end, type },
    ...values,
  };
  return traceSeam(read, unrollingOf(zone, sample).cycle);
}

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

  it.each(['forward', 'backward'])('shows that a crossfade closes a %s loop', (type) => {
    // Four frames from its end the fade has this much to go, between sides that differ by at most √2.
    const left = Math.SQRT2 * Math.sin((0.5 * Math.PI * 4) / 151) ** 2;
    expect(mismatchOf(trace(sine, 200, 625, { loopCrossfade: 150, type }))).toBeLessThan(left);
  });
});
