import { expect, test } from 'vitest';
import { stackByKey } from './stack-by-key';
import { neutralZone, type Zone } from './zone';
import { zonesAt } from './zone-lookup';

const zone = (id: string, fields: Partial<Zone>): Zone => ({
  ...neutralZone(id, id, { frames: 100 }),
  rootFrom: 'name',
  ...fields,
});
const ROOTS = Array.from({ length: 13 }, (_, index) => 30 + 5 * index);
const multisample = (fieldsOf: (root: number, take: number) => Partial<Zone>) =>
  ROOTS.flatMap((root) =>
    [1, 2, 3, 4, 5].map((take) => zone(`${root}_${take}`, { root, ...fieldsOf(root, take) })),
  );
const idsAt = (zones: Zone[], key: number, velocity: number) =>
  zonesAt(zones, key, velocity).map(({ id }) => id);

test.each([
  [
    'turns on their own keys',
    multisample((root, position) => ({ keys: [root - 2, root + 2], sequence: { position, length: 5 } })),
  ],
  ['on top of each other', multisample(() => ({}))],
  [
    'with other splits in each layer',
    multisample((root, take) => ({ keys: [root - take, root + 4 - take + 1] })),
  ],
])('65 files that are %s become five layers on each of 13 notes', (_, zones) => {
  const selected = [zones[32], ...zones.toSpliced(32, 1)];
  const layers = stackByKey(selected, 'velocity', zones);
  for (const root of ROOTS)
    expect([1, 26, 64, 101, 127].flatMap((velocity) => idsAt(layers, root + 1, velocity))).toEqual(
      [1, 2, 3, 4, 5].map((take) => `${root}_${take}`),
    );
  expect(layers.every(({ sequence }) => sequence.length === 1)).toBe(true);
  expect(new Set(stackByKey(layers, 'round-robin').map(({ sequence }) => sequence.length))).toEqual(
    new Set([5]),
  );
});

test('hits on keys of their own, and the zones of one note, are one stack in the order given', () => {
  const hits = [38, 36].map((key) => zone(`${key}`, { keys: [key, key], root: key, rootFrom: 'default' }));
  const takes = ['38', '36'].map((id, index) => zone(id, { root: 60 + index }));
  for (const zones of [hits, takes])
    expect([1, 127].flatMap((velocity) => idsAt(stackByKey(zones, 'velocity'), 37, velocity))).toEqual([
      '38',
      '36',
    ]);
});

test('notes with one zone each are left alone', () => {
  expect(
    stackByKey(
      ROOTS.map((root) => zone(`${root}`, { root, keys: [root, root + 4] })),
      'velocity',
    ),
  ).toEqual([]);
});

test('stereo halves and release samples are not layers of each other', () => {
  const kinds: Partial<Zone>[] = [{ pan: -1 }, { pan: 1 }, { pan: -1 }, { pan: 1 }, { trigger: 'release' }];
  const zones = multisample((root, take) => ({ keys: [root, root + 4], ...kinds[take - 1] }));
  expect(idsAt(stackByKey(zones, 'velocity'), 30, 127).sort()).toEqual(['30_3', '30_4', '30_5']);
});
