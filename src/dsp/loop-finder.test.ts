import { describe, expect, test } from 'vitest';
import { findLoop } from './loop-finder';

const RATE = 16000;
const signal = (frames, at) => Float32Array.from({ length: frames }, (_, i) => at(i / RATE));
const tone = (hz, t) => 0.5 * Math.sin(2 * Math.PI * hz * t) + 0.2 * Math.sin(2 * Math.PI * 3 * hz * t + 1);

/** How far what follows the loop's start lies from what would have followed its end. */
function seamError(channel, { start, end }) {
  const errors = Array.from({ length: 200 }, (_, i) => Math.abs(channel[start + i] - channel[end + i]));
  return Math.max(...errors);
}

describe('findLoop', () => {
  test.each([55.3, 261.63, 1234.5])('loops whole periods of %f Hz, between attack and release', (hz) => {
    const level = (t) => Math.min(1, t / 0.3, Math.max(0, (2 - t) / 0.2));
    const channel = signal(2.5 * RATE, (t) => level(t) * tone(hz, t));
    const loop = findLoop([channel], RATE)!;
    expect(loop.start / RATE).toBeGreaterThan(0.3);
    expect(loop.end / RATE).toBeLessThan(1.8);
    expect((loop.end - loop.start) / RATE).toBeGreaterThan(0.25);
    expect(seamError(channel, loop)).toBeLessThan(0.002);
  });

  test('matches both channels, also when their sum is silent', () => {
    const left = signal(RATE, (t) => tone(220.7, t) + 0.3 * tone(297.3, t));
    const loop = findLoop([left, left.map((value) => -value)], RATE)!;
    expect(seamError(left, loop)).toBeLessThan(0.05);
  });

  test('asks for a crossfade only where the ends differ', () => {
    const steady = signal(RATE, (t) => tone(200, t));
    const decaying = signal(RATE, (t) => Math.exp(-2 * t) * tone(200, t));
    expect(findLoop([steady], RATE)!.crossfadeFrames).toBe(0);
    const loop = findLoop([decaying], RATE)!;
    expect(loop.crossfadeFrames).toBeGreaterThan(100);
    expect(loop.crossfadeFrames).toBeLessThanOrEqual(loop.start);
  });

  test('takes a single cycle whole', () => {
    const saw = Float32Array.from({ length: 600 }, (_, i) => ((i / 300 + 1) % 2) - 1);
    expect(findLoop([saw], RATE)).toEqual({ start: 0, end: 600, crossfadeFrames: 0 });
  });

  test('finds nothing in silence, and stays inside a sound of any length', () => {
    expect(findLoop([new Float32Array(5000)], RATE)).toBeNull();
    for (const frames of [2, 3, 17, 40, 65, 130, 4097]) {
      const loop = findLoop([signal(frames, (t) => 0.1 + t)], RATE)!;
      expect(loop.start).toBeGreaterThanOrEqual(0);
      expect(loop.end).toBeLessThanOrEqual(frames);
      expect(loop.end - loop.start).toBeGreaterThanOrEqual(2);
    }
  });
});
