import { describe, expect, it } from 'vitest';
import { neutralZone } from '../../instrument/zone';
import { jumpOf, traceSeam } from './seam-trace';

const FRAMES = 1000;
const sine = (frame) => Math.sin((2 * Math.PI * frame) / 100);
const trace = (read, start, end, { type = 'forward', ...values } = {}) =>
  traceSeam(read, { ...neutralZone('z', 's', { frames: FRAMES }), loop: { start, end, type }, ...values }, FRAMES);

describe('the seam', () => {
  it('repeats a short loop on both sides', () => {
    expect([-3, -2, -1, 0, 1, 2].map(trace((frame) => frame, 10, 12).played)).toEqual([11, 10, 11, 10, 11, 10]);
  });

  it('measures the jump between ends that do not meet', () => {
    expect(jumpOf(trace(sine, 200, 600))).toBeLessThan(1e-3);
    expect(jumpOf(trace(sine, 200, 625))).toBeCloseTo(1, 1);
  });

  it.each([false, true])('shows that a crossfade closes it (reverse: %s)', (reverse) => {
    expect(jumpOf(trace(sine, 200, 625, { loopCrossfade: 150, reverse }))).toBeLessThan(2e-3);
  });
});
