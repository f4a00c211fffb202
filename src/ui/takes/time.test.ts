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
