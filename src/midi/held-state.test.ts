import { expect, test } from 'vitest';
import { HeldState } from './held-state';

function releasesAfter(...messages: number[][]) {
  const state = new HeldState();
  messages.forEach((bytes) => state.follow(bytes));
  const releases = state.release();
  expect(state.release()).toEqual([]);
  return releases;
}

test('keys, pedals, bend and pressure are let go on their own channels', () => {
  expect(releasesAfter([0x93, 60, 90], [0xb1, 64, 127], [0xb1, 66, 64], [0xe2, 0, 0], [0xd5, 30])).toEqual([
    [0x83, 60, 64],
    [0xb1, 64, 0],
    [0xb1, 66, 0],
    [0xe2, 0, 64],
    [0xd5, 0],
  ]);
});

test('what the player has let go is not let go again', () => {
  const down = [
    [0x90, 60, 90],
    [0x90, 61, 90],
    [0xb0, 64, 127],
    [0xe0, 5, 90],
    [0xd0, 9],
    [0xb0, 7, 127],
  ];
  const up = [
    [0x80, 60, 10],
    [0x90, 61, 0],
    [0xb0, 64, 0],
    [0xe0, 0, 64],
    [0xd0, 0],
  ];
  expect(releasesAfter(...down, ...up)).toEqual([]);
});
