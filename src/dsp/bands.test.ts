import { describe, expect, it } from 'vitest';
import { bandLevels } from './bands';

describe('bandLevels', () => {
  it('shows a spur one bin wide at its full level, wherever it lies', () => {
    for (let bin = 0; bin < 512; bin++) {
      const amplitudes = new Float64Array(512);
      amplitudes[bin] = 1e-6;
      const levels = new Float32Array(37);
      bandLevels(amplitudes, levels);
      expect(levels[Math.floor((bin / 512) * 37)]).toBeCloseTo(-120, 3);
      expect(levels.filter((level) => level > -200).length).toBeLessThanOrEqual(2);
    }
  });

  it('draws a line between bins where bands are narrower than they are', () => {
    const levels = new Float32Array(4);
    bandLevels(Float64Array.of(1, 0.01, 0, 0), levels, (place) => place / 4);
    expect([...levels].map(Math.round)).toEqual([0, -10, -20, -30]);
  });
});
