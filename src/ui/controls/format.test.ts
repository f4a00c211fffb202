import { expect, test } from 'vitest';
import { formatValue, parseValue } from './format';

test.each([
  [0.25, 's', '250 ms'],
  [1.5, 's', '1.5 s'],
  [2500, 'Hz', '2.5 kHz'],
  [-6, 'dB', '−6.0 dB'],
  [0.4, 'fraction', '40%'],
  [-12, 'st', '−12 st'],
])('%d %s is shown as "%s", which reads back', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
  expect(parseValue(text, unit)).toBe(value);
});

test.each([
  ['1,5', 's', 1.5],
  ['250', 's', 0.25],
  ['2k', 'Hz', 2000],
  ['7.6', 'count', 8],
  ['', 'dB', null],
  ['loud', 'dB', null],
  ['1e999', 'Hz', null],
])('"%s" in %s is read as %s', (text, unit, value) => {
  expect(parseValue(text, unit)).toBe(value);
});
