import { expect, test } from 'vitest';
import { extremes, measurePeaks } from './peaks';

test('a one-frame spike shows at every scale, and only where it is', () => {
  const channel = new Float32Array(1000);
  channel[777] = -1;
  channel[999] = 0.5;
  for (const bucketFrames of [1, 2, 7, 64]) {
    const peaks = measurePeaks([channel], 100, 1000, bucketFrames);
    expect(extremes(peaks, 0, 777, 778)![0]).toBe(-1);
    expect(extremes(peaks, 0, 900, 2000)).toEqual([0, 0.5]);
    expect(extremes(peaks, 0, 0, 700)).toEqual([0, 0]);
    expect(extremes(peaks, 0, 0, 100)).toBeNull();
  }
});
