import { afterEach, expect, test } from 'vitest';
import { dismiss, lifetimeMsOf, notify, putAway, useNotices, type Notice } from './notices';

const action = { label: 'Save', run() {} };
const messages = (list: 'notices' | 'kept') => useNotices.getState()[list].map(({ message }) => message);

afterEach(() => useNotices.setState({ notices: [], kept: [] }));

test('only a warning or an error that waits for an answer stays', () => {
  for (const kind of ['info', 'warning', 'error'] as const) {
    expect(lifetimeMsOf({ kind, message: 'Said' })).toBeLessThan(15_000);
    expect(lifetimeMsOf({ kind, message: 'Asked', action }) === Infinity).toBe(kind !== 'info');
  }
});

test('a flood of notices loses no warning, and does not push out one that waits', () => {
  notify({ kind: 'error', message: 'Unsaved', action });
  notify({ kind: 'info', message: 'Done' });
  for (const message of 'abcde') notify({ kind: 'warning', message });
  expect(messages('notices')).toEqual(['Unsaved', 'c', 'd', 'e']);
  expect(messages('kept')).toEqual([...'edcba', 'Unsaved']);
});

test('an offer outlasts its notice, but not its reason', () => {
  const notice: Notice = { kind: 'error', topic: 'work', message: 'Unsaved', action };
  notify(notice);
  putAway(notice);
  expect([messages('notices'), messages('kept')]).toEqual([[], ['Unsaved']]);
  dismiss('work');
  expect(messages('kept')).toEqual([]);
});

test('a later notice on a topic replaces a kept one only if it says all that that did', () => {
  notify({ kind: 'warning', topic: 'files', message: 'a' });
  notify({ kind: 'warning', topic: 'files', message: '2 files', details: ['a', 'b'] });
  notify({ kind: 'warning', topic: 'files', message: 'c' });
  expect([messages('notices'), messages('kept')]).toEqual([['c'], ['c', '2 files']]);
});
