import { describe, expect, it } from 'vitest';
import { binomialPValue, explainScore, passMark } from './binomial';

describe('the binomial test', () => {
  it('agrees with a count of every possible run', () => {
    const trials = 12;
    const scores = Array.from(
      { length: 2 ** trials },
      (_, run) => run.toString(2).replaceAll('0', '').length,
    );
    for (let correct = 0; correct <= trials; correct++) {
      const share = scores.filter((score) => score >= correct).length / scores.length;
      expect(binomialPValue(correct, trials)).toBe(share);
    }
  });

  it('stays exact in long runs', () => {
    expect(binomialPValue(100, 100)).toBe(2 ** -100);
    expect(binomialPValue(50, 99)).toBe(0.5);
  });

  it('gives the usual pass marks', () => {
    expect([4, 5, 10, 16, 20].map(passMark)).toEqual([5, 5, 9, 12, 15]);
  });

  it('claims a difference only on evidence', () => {
    expect(explainScore(12, 16)).toMatch(
      /12 or more out of 16 about once in 26 runs, so this is good evidence/,
    );
    expect(explainScore(11, 16)).toMatch(/in 11 of 100 runs, so this run does not show/);
    expect(explainScore(0, 16)).toMatch(/every time, so this run does not show/);
  });
});
