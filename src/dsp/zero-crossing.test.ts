import { expect, test } from 'vitest';
import { nearestRisingCrossing } from './zero-crossing';

// Rises through zero just before frames 11, 111, 211…, and falls just before 61, 161…
const sine = Float32Array.from({ length: 400 }, (_, i) => Math.sin((2 * Math.PI * (i - 10.5)) / 100));

test('goes to the nearest rising crossing, past a nearer falling one', () => {
  expect(nearestRisingCrossing([sine], 155, 100)).toBe(111);
  expect(nearestRisingCrossing([sine], 165, 100)).toBe(211);
  expect(nearestRisingCrossing([sine], 0, 100)).toBe(11);
});

test('finds none out of reach or in silence', () => {
  expect(nearestRisingCrossing([sine], 155, 20)).toBeNull();
  expect(nearestRisingCrossing([new Float32Array(50)], 25, 100)).toBeNull();
});

test('looks only one way if told to', () => {
  expect(nearestRisingCrossing([sine], 112, 100, 1)).toBe(211);
  expect(nearestRisingCrossing([sine], 210, 100, -1)).toBe(111);
});
