import { expect, test } from 'vitest';
import { useNotices } from '../../state/notices';
import { parseValue } from './format';
import { valueOrWarning } from './typed-value';

const type = (text: string) => [
  valueOrWarning('Attack', text, parseValue(text, { unit: 's' })),
  useNotices.getState().notices.map(({ message }) => message),
];

test('text that cannot be read is named in a warning, until a value is typed', () => {
  expect(type(' ')).toEqual([null, []]);
  expect(type('5 dB')).toEqual([null, ['Attack was not changed: “5 dB” is not in seconds.']]);
  expect(type('900ms')).toEqual([0.9, []]);
});
