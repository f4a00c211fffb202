import { expect, test } from 'vitest';
import { scoreOf } from './score';

test('a note lasts until its key is let go or struck again on its channel, or else to the end', () => {
  const messages = [
    [0x90, 60, 10],
    [0x91, 60, 20],
    [0x90, 60, 30],
    [0x90, 60, 0],
    [0xe0, 0, 0],
    [0x80, 61, 0],
  ];
  const events = messages.map((midi, seconds) => ({ seconds, midi }));
  expect(scoreOf({ name: '', events, seconds: 9 })).toEqual({
    notes: [
      { channel: 0, key: 60, velocity: 10, from: 0, to: 2 },
      { channel: 1, key: 60, velocity: 20, from: 1, to: 9 },
      { channel: 0, key: 60, velocity: 30, from: 2, to: 3 },
    ],
    bends: [{ seconds: 4, amount: -1 }],
  });
});
