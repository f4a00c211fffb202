import { expect, it } from 'vitest';
import { formatRoot, parseNote } from './words';

it.each([
  ['C4', 60],
  ['eb3', 51],
  ['C-1', 0],
  ['57.5', 57.5],
  ['A3 -12 ct', 56.88],
  ['c-1+50', 0.5],
  ['H2', null],
  ['', null],
])('reads the note "%s"', (text, note) => expect(parseNote(text)).toBe(note));

it('reads every root as it shows it', () => {
  for (let cents = 0; cents <= 12_700; cents += 7)
    expect(parseNote(formatRoot(cents / 100))).toBeCloseTo(cents / 100, 6);
});
