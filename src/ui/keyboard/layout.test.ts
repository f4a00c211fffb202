import { expect, test } from 'vitest';
import { layOutKeys } from './layout';

test('five octaves about middle C are the 61 keys from C2', () => {
  const keys = layOutKeys(36, 60);
  expect([keys.length, keys[0].note, keys.filter(({ isBlack }) => isBlack).length]).toEqual([61, 36, 25]);
});

test('at any size and octave, the white keys fill the width and the base note is in view', () => {
  for (let whiteCount = 8; whiteCount <= 50; whiteCount++) {
    for (let baseNote = 0; baseNote <= 108; baseNote += 12) {
      const keys = layOutKeys(whiteCount, baseNote);
      expect(keys.filter(({ isBlack }) => !isBlack)).toHaveLength(whiteCount);
      expect(keys.map(({ note }) => note)).toContain(baseNote);
    }
  }
});
