import { expect, test } from 'vitest';
import { CONTROLS } from '../instrument/parameters';
import { nudge, positionOf, valueAt } from './taper';

const KNOBS = Object.values(CONTROLS).filter((spec) => spec.kind === 'number');

test.each(KNOBS)('$label rises over its whole range, and an arrow key never sticks', (spec) => {
  const values = Array.from({ length: 128 }, (_, i) => valueAt(spec, i / 127));
  expect([values[0], values[127]]).toEqual([spec.min, spec.max]);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  for (const value of values) {
    expect(valueAt(spec, positionOf(spec, value))).toBe(value);
    if (value < spec.max) expect(nudge(spec, value, 1)).toBeGreaterThan(value);
    if (value > spec.min) expect(nudge(spec, value, -1)).toBeLessThan(value);
  }
});

test('frequencies are spread by ratio', () => {
  expect([1 / 3, 2 / 3].map((position) => valueAt(CONTROLS.cutoffHz, position))).toEqual([200, 2000]);
});
