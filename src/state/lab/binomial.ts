/** The chance of at least `correct` right answers in `trials` tosses of a coin, summed in exact integers. */
export function binomialPValue(correct: number, trials: number): number {
  let ways = 1n;
  let waysToDoAsWell = 0n;
  for (let wrong = 0; wrong <= trials - correct; wrong++) {
    waysToDoAsWell += ways;
    ways = (ways * BigInt(trials - wrong)) / BigInt(wrong + 1);
  }
  return Number(waysToDoAsWell) / 2 ** trials;
}

/** The usual line between luck and evidence. */
export const SIGNIFICANCE = 0.05;

/** The lowest score that counts as evidence. It exceeds `trials` where even a perfect run could be luck. */
export function passMark(trials: number): number {
  let correct = 0;
  while (binomialPValue(correct, trials) >= SIGNIFICANCE) correct++;
  return correct;
}

function describeChance(p: number): string {
  if (p === 1) return 'every time';
  if (p > 0.99) return 'almost every time';
  if (p >= SIGNIFICANCE) return `in ${Math.round(100 * p)} of 100 runs`;
  return `about once in ${Number((1 / p).toPrecision(2)).toLocaleString('en')} runs`;
}

export function explainScore(correct: number, trials: number): string {
  const p = binomialPValue(correct, trials);
  const conclusion =
    p < SIGNIFICANCE
      ? 'so this is good evidence that you hear a difference'
      : 'so this run does not show that you hear a difference';
  return `Guessing would score ${correct} or more out of ${trials} ${describeChance(p)}, ${conclusion}.`;
}
