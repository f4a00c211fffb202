import { expect, test } from 'vitest';
import { NO_ALLOWANCE, surplus, USUAL_ALLOWANCE } from './allowance';

const many = (count: number, state: string, fields: (index: number) => object = () => ({})) =>
  Array.from({ length: count }, (_, i) => ({
    id: `${state} ${i}`,
    state,
    name: 'Piano',
    bytes: 1e6,
    fileIds: ['piano'],
    ...fields(i),
  }));
const removed = (entries, allowance = USUAL_ALLOWANCE) => surplus(entries, allowance).map(({ id }) => id);

test('the last eight earlier saves of each name stay, whatever else is opened or saved', () => {
  const opened = many(9, 'opened', (i) => ({ name: `Sound ${i}`, fileIds: [`${i}`] }));
  const others = many(8, 'replaced', (i) => ({ id: `other ${i}`, name: 'Other' }));
  expect(removed([...opened, ...others, ...many(10, 'replaced')])).toEqual([
    'opened 8',
    'replaced 8',
    'replaced 9',
  ]);
});

test('saves of a large library share its audio, and weigh nothing', () => {
  const large = () => ({ bytes: 2e9 });
  expect(removed([...many(1, 'saved', large), ...many(8, 'replaced', large)])).toEqual([]);
  expect(removed(many(8, 'replaced', large))).toEqual([]);
});

test('what has audio of its own stays within 500 MB beside the largest', () => {
  const sizes = [300e6, 2e9, 300e6, 100e6];
  const opened = many(4, 'opened', (i) => ({ name: `Sound ${i}`, bytes: sizes[i], fileIds: [`${i}`] }));
  expect(removed(opened)).toEqual(['opened 2']);
});

test('a file that is opened again is listed once, and nothing saved or edited ever goes', () => {
  expect(removed(many(3, 'opened'))).toEqual(['opened 1', 'opened 2']);
  const all = ['saved', 'edited', 'opened', 'replaced', 'unreadable'].flatMap((state) => many(1, state));
  expect(removed(all, NO_ALLOWANCE)).toEqual(['opened 0', 'replaced 0']);
});
