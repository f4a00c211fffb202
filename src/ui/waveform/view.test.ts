import { expect, it } from 'vitest';
import { formatTime } from './describe';
import { frameAt, panned, spanOf, zoomed } from './view';

const FRAMES = 30 * 60 * 48_000;

it('zooms from half an hour to single frames without losing the point', () => {
  let view = { from: 0, to: FRAMES };
  const point = frameAt(view, 0.9);
  for (let i = 0; i < 40; i++) view = zoomed(view, 2, 0.9, FRAMES);
  expect(spanOf(view)).toBeCloseTo(16, 4);
  expect(frameAt(view, 0.9)).toBeCloseTo(point, 3);
});

it('stays within the sample', () => {
  expect(panned({ from: 10, to: 110 }, -1, FRAMES)).toEqual({ from: 0, to: 100 });
  expect(zoomed({ from: 0, to: 2 }, 4, 0.5, 2)).toEqual({ from: 0, to: 2 });
});

it.each([
  [0.25, 0.01, '250 ms'],
  [0.0005, 0.0005, '0.5 ms'],
  [1.5, 0.5, '1.5 s'],
  [59.96, 0.1, '1:00.0'],
  [1799, 1, '29:59'],
])('writes %d s to %d s as %s', (seconds, resolution, text) =>
  expect(formatTime(seconds, resolution)).toBe(text),
);
