import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRE_ROLL, Reel } from './reel';

const RATE = 8000;

function feed(signal: Float32Array, blockFrames: number, threshold: number) {
  const reel = new Reel();
  for (let at = 0; at < signal.length; at += blockFrames) {
    const block = signal.slice(at, at + blockFrames);
    reel.add({ sampleRate: RATE, channels: [new Float32Array(block.length), block] }, threshold);
  }
  return reel.join()?.channels[1];
}

/** It rises steadily, so each value says where it came from. */
const swell = Float32Array.from({ length: 2 * RATE }, (_, i) => i / (2 * RATE));

test('a threshold keeps the pre-roll before it and all after it, whatever the size of the blocks', () => {
  const blocks = fc.integer({ min: 16, max: 1024 });
  fc.assert(
    fc.property(blocks, fc.integer({ min: RATE, max: 2 * RATE - 1 }), (blockFrames, crossing) => {
      const kept = feed(swell, blockFrames, swell[crossing])!;
      const first = swell.length - kept.length;
      expect(kept.every((value, i) => value === swell[first + i])).toBe(true);
      expect(crossing - first).toBeGreaterThanOrEqual(PRE_ROLL * RATE - 1);
      expect(crossing - first).toBeLessThanOrEqual(PRE_ROLL * RATE + 2 * blockFrames);
    }),
    { seed: 15, numRuns: 40 },
  );
});

test('with no threshold it keeps everything, and under one that is never reached nothing', () => {
  expect(feed(swell, 480, 0)).toHaveLength(swell.length);
  expect(feed(swell, 480, 1)).toBeUndefined();
});
