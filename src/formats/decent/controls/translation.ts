// What a binding makes of the value that it is given.
import { clamp, type Range } from '../../../instrument/units';
import { numberIn, type Element } from '../element';

type Translation = (value: number) => number | undefined;

const MOST_POINTS = 512;

function throughTable(text = ''): Translation | undefined {
  const points = text
    .split(';', MOST_POINTS)
    .map((pair) => pair.split(',').map(numberIn))
    .filter((pair): pair is number[] => pair.length === 2 && !pair.includes(undefined))
    .sort(([one], [other]) => one - other);
  if (points.length === 0) return undefined;
  return (value) => {
    const next = points.findIndex(([x]) => x > value);
    if (next <= 0) return points.at(next)?.[1];
    const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
    return y0 + ((y1 - y0) * (value - x0)) / (x1 - x0);
  };
}

const lastInputOf = (table = ''): number =>
  Math.max(...table.split(';', MOST_POINTS).map((pair) => numberIn(pair.split(',')[0]) ?? 0));

export const isFixed = (binding: Element): boolean =>
  (binding.word('translation') ?? (binding.text('translationValue') && 'fixed_value')) === 'fixed_value';

export const isTable = (binding: Element): boolean => binding.word('translation') === 'table';

/** It hands on what it is given. */
export const isBare = (binding: Element): boolean =>
  !isFixed(binding) &&
  !isTable(binding) &&
  ['translationOutputMin', 'translationOutputMax', 'factor'].every((name) => !binding.text(name));

/** `from` is the range of its source, and `bare` what that becomes where the binding names no range. */
export function translationOf(
  binding: Element,
  from: Range,
  bare: Range,
  read: (text: string | undefined) => number | undefined,
): Translation {
  if (isFixed(binding)) {
    const fixed = read(binding.text('translationValue'));
    return () => fixed;
  }
  // The guide reverses only straight lines, but presets that DecentSampler has saved show that tables are too.
  const isReversed = binding.isOn('translationReversed', false);
  const shareOf = (value: number): number =>
    Math.abs(+isReversed - clamp((value - from[0]) / (from[1] - from[0]) || 0, 0, 1));
  const text = binding.text('translationTable');
  const table = isTable(binding) ? throughTable(text) : undefined;
  // Tables from 0 to 1 are also written for controllers and percentages.
  const takesShare = from[1] >= 100 && lastInputOf(text) < 2;
  if (table)
    return (value) => table(takesShare ? shareOf(value) : isReversed ? from[0] + from[1] - value : value);
  const low = read(binding.text('translationOutputMin')) ?? bare[0];
  const high = read(binding.text('translationOutputMax')) ?? bare[1];
  const factor = binding.number('factor') ?? 1;
  return (value) => factor * (low + (high - low) * shareOf(value));
}
