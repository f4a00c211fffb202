import { expect, it } from 'vitest';
import { cellAt, gripsAt } from './map-geometry';

const SIZE = { width: 1280, height: 254 };

it('has every key and velocity, the loudest at the top', () => {
  expect(cellAt({ x: 0, y: 0 }, SIZE)).toEqual({ key: 0, velocity: 127 });
  expect(cellAt({ x: 1280, y: 254 }, SIZE)).toEqual({ key: 127, velocity: 1 });
});

it('lets even a zone on one key be both moved and resized', () => {
  const grips = (x, y) => gripsAt({ keys: [60, 60], velocities: [1, 64] }, { x, y }, SIZE, 12);
  expect(grips(605, 200)).toEqual({ keys: 'both', velocities: 'both' });
  expect(grips(595, 200)).toEqual({ keys: 'low' });
  expect(grips(615, 126)).toEqual({ keys: 'high', velocities: 'high' });
  expect(grips(630, 200)).toBeNull();
});
