import { expect, test } from 'vitest';
import { TapTempo } from './tap-tempo';

function tempos(...tapsMs: number[]) {
  const taps = new TapTempo();
  return tapsMs.map((ms) => taps.tap(ms));
}

test('uneven taps settle on their mean', () =>
  expect(tempos(0, 620, 1190, 1815, 2400)).toEqual([null, 97, 101, 99, 100]));
test('a pause starts afresh', () =>
  expect(tempos(0, 500, 2000, 3000, 9000)).toEqual([null, 120, null, 60, null]));
test('quicker taps take over at once, within the range', () =>
  expect(tempos(0, 1000, 1400, 1410)).toEqual([null, 60, 150, 300]));
