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
  expect(parseValue(text, { unit })).toBe(value);
});

test.each([
  ['1,5', 's', 1.5],
  ['250', 's', 0.25],
  ['2k', 'Hz', 2000],
  ['7.6', 'count', 8],
  ['40 s', 's', 40],
  ['12,5 %', 'fraction', 0.125],
])('"%s" in %s is read as %s', (text, unit, value) => {
  expect(parseValue(text, { unit })).toBe(value);
});

test('a knob’s range settles what a comma means', () => {
  expect(parseValue('1,500', { unit: 'Hz', min: 20, max: 20_000 })).toBe(1500);
  expect(parseValue('1,500', { unit: 'Hz', min: 0.1, max: 20 })).toBe(1.5);
  expect(parseValue('12,500', { unit: 'fraction', min: 0, max: 1 })).toBe(0.125);
});

test.each([
  ['', 'dB', 'no number'],
  ['loud', 'dB', 'no number'],
  ['1e999', 'Hz', 'no number'],
  ['50%', 'dB', 'wrong unit'],
  ['-6 dB', 'fraction', 'wrong unit'],
  ['1,000', 'Hz', 'ambiguous'],
])('"%s" in %s is not read: %s', (text, unit, fault) => {
  expect(parseValue(text, { unit })).toMatchObject({ fault });
});
