import { expect, test } from 'vitest';
import { readTypedNumber, type Quantity } from './typed-number';

const RATE: Quantity = { unit: 'Hz', min: 8000, max: 768000, isWhole: true };
const CUTOFF: Quantity = { unit: 'Hz', min: 1, max: 100_000 };
const GAIN: Quantity = { unit: 'dB', min: -120, max: 60 };
const COUNT: Quantity = { min: 0, max: 20_000, isWhole: true };

test.each<[string, Quantity, number]>([
  ['-3,5', GAIN, -3.5],
  ['−3.5', GAIN, -3.5],
  [' – 6 dB ', GAIN, -6],
  ['-6dB', GAIN, -6],
  ['-3,500', GAIN, -3.5],
  ['+,5', GAIN, 0.5],
  ['5.', GAIN, 5],
  ['1e-3', {}, 0.001],
  ['0,125', {}, 0.125],
  ['1.000', CUTOFF, 1],
  ['1,000.5', CUTOFF, 1000.5],
  ['1.000,5', CUTOFF, 1000.5],
  ['1,234,567', {}, 1234567],
  ...[
    '44,100',
    '44.100',
    '44 100',
    '44\u202f100 Hz',
    "44'100",
    '44.1k',
    '44,1 kHz',
    '44,100 KHZ',
    '44100.000',
  ].map((text): [string, Quantity, number] => [text, RATE, 44100]),
  ['1,000', COUNT, 1000],
  ['192.000', COUNT, 192],
  ['30,000', COUNT, 30_000],
  ['900ms', { unit: 's' }, 0.9],
  ['2 sec', { unit: 's' }, 2],
  ['50%', { unit: '%' }, 50],
  ['2 st', { unit: 'ct' }, 200],
  ['1,5 GB', { unit: 'MB' }, 1500],
])('"%s" as %o is %d', (text, quantity, value) => {
  expect(readTypedNumber(text, quantity)).toBe(value);
});

test.each<[string, Quantity, string]>([
  ['1,000', CUTOFF, 'could mean 1 or 1000'],
  ['22,000', { unit: 'Hz', min: 20, max: 20_000 }, 'could mean 22 or 22000'],
  ['60,000', { min: 0, max: 127, isWhole: true }, 'could mean 60 or 60000'],
  ['12.000', COUNT, 'could mean 12 or 12000'],
  ['50%', GAIN, 'is not in decibels'],
  ['3k', GAIN, 'is not in decibels'],
  ['900ms', CUTOFF, 'is not in hertz'],
  ['5 dB', COUNT, 'should have no unit'],
  ...['', '-', ',', 'loud', '3 apples', '1,2,3', '1 2', '1.2.3', '0x10', '1e999', '1/2', '--3'].map(
    (text): [string, Quantity, string] => [text, GAIN, 'is not a number'],
  ),
])('"%s" as %o %s', (text, quantity, reason) => {
  expect(readTypedNumber(text, quantity)).toMatchObject({ reason });
});
