import { expect, test } from 'vitest';
import { inTurns } from './turns';

/** How many of twelve 1 ms steps each turn takes, on a clock that moves by `waitMs` between turns. */
function stepsPerTurn(waitMs: number) {
  let clockMs = 1000;
  const counts = [0];
  function* steps() {
    for (let step = 0; step < 12; step++) {
      clockMs++;
      counts[counts.length - 1]++;
      yield;
    }
  }
  const turns = inTurns(steps(), () => clockMs);
  while (!turns.next().done) {
    clockMs += waitMs;
    counts.push(0);
  }
  return counts.filter((count) => count > 0);
}

test('a turn that comes at once is one step', () => {
  expect(stepsPerTurn(0)).toEqual(Array(12).fill(1));
  expect(stepsPerTurn(1)).toEqual(Array(12).fill(1));
});

test('a turn lasts half of the wait before it', () => {
  expect(stepsPerTurn(6)).toEqual([1, 3, 3, 3, 2]);
});

test('no wait earns a turn of more than 5 ms', () => {
  expect(stepsPerTurn(1000)).toEqual([1, 5, 5, 1]);
});
