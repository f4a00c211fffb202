import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moveMarker } from './markers';
import { neutralZone } from './zone';

test('trimming pushes the loop along, and a loop point stops at the trim', () => {
  const whole = neutralZone('z', 's', { frames: 1000 });
  const trimmed = moveMarker(moveMarker(whole, 'start', 100, 1000), 'end', 800, 1000);
  expect(trimmed.loop).toMatchObject({ start: 100, end: 800 });
  expect(moveMarker(trimmed, 'loopEnd', 950, 1000)).toBe(trimmed);
  expect(moveMarker(trimmed, 'loopStart', 5000, 1000).loop).toMatchObject({ start: 798, end: 800 });
});

test('no series of moves leaves the points out of order or outside the sample', () => {
  const move = fc.tuple(
    fc.constantFrom('start', 'end', 'loopStart', 'loopEnd'),
    fc.integer({ min: -20, max: 80 }),
  );
  const property = fc.property(fc.integer({ min: 1, max: 60 }), fc.array(move), (frames, moves) => {
    const { start, end, loop } = moves.reduce(
      (zone, [marker, frame]) => moveMarker(zone, marker, frame + 0.3, frames),
      neutralZone('z', 's', { frames }),
    );
    const points = [0, start, loop.start, loop.end, end, frames];
    expect(points).toEqual(points.map(Math.round).sort((a, b) => a - b));
    expect(loop.end - loop.start).toBeGreaterThanOrEqual(Math.min(2, frames));
  });
  fc.assert(property, { seed: 1 });
});
