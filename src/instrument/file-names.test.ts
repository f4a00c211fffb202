import { expect, test } from 'vitest';
import { checkOpenable } from './file-names';

const named = (count: number, name: string) =>
  Array.from({ length: count }, (_, i) => name.replace('#', `${i}`));

test('files past a limit are refused by their names', () => {
  expect(() => checkOpenable(named(20_001, 'Kit/#.WAV'))).toThrow(
    'Kit: too many audio files: 20,001, and the limit is 20,000 zones',
  );
  expect(() => checkOpenable(named(250_001, '#.sfz'))).toThrow(
    'The files: too many files: the limit is 250,000',
  );
});

test.each([
  [
    'sidecars and junk',
    [...named(20_000, 'Kit/#.wav'), ...named(9, 'Kit/._#.wav'), ...named(9, 'Kit/#.wav.asd')],
  ],
  ['the samples of an SFZ', [...named(65_001, 'Kit/#.wav'), 'Kit/kit.sfz']],
  ['the samples of what a zip may hold', [...named(65_001, '#.wav'), 'programs.zip']],
])('%s do not count as zones', (_, paths) => {
  expect(() => checkOpenable(paths)).not.toThrow();
});
