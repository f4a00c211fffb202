import { expect, test } from 'vitest';
import { formatTime, parseTime } from './time';

test('times are shown in minutes and seconds, and rounding carries into the minutes', () => {
  expect([formatTime(0), formatTime(65.34, 1), formatTime(59.96, 1), formatTime(3605, 2)]).toEqual([
    '0:00',
    '1:05.3',
    '1:00.0',
    '60:05.00',
  ]);
});

test('typed times are read with or without minutes', () => {
  expect(['1:05.5', '65,5', ' .5 ', '1:', '-1', 'soon'].map(parseTime)).toEqual([
    65.5,
    65.5,
    0.5,
    null,
    null,
    null,
  ]);
});

test.each([
  ['1:05.3', 65.3],
  ['65,3', 65.3],
  ['1:05,250', 65.25],
  ['900 ms', 0.9],
  ['1,000', null],
  ['5 dB', null],
  ['1:', null],
])('"%s" is read as %s', (text, seconds) => {
  expect(parseTime(text)).toBe(seconds);
});
