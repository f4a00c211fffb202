import { expect, test } from 'vitest';
import { emptyInstrument, type Instrument } from './instrument';
import { remap } from './remap';
import { neutralZone, type Zone } from './zone';

const mappingOf = (prefix: string, roots: Record<string, number>) =>
  new Map(
    Object.entries(roots).map(([name, root]): [string, Zone] => [
      name,
      { ...neutralZone(prefix + name, prefix + name, { frames: 9 }), root, keys: [root, root + 1] },
    ]),
  );
const samplesOf = (zones: Iterable<Zone>) =>
  Object.fromEntries(
    [...zones].map(({ sampleId }) => [sampleId, { name: sampleId }]),
  ) as Instrument['samples'];
const instrumentOf = (zones: Zone[]) => ({ ...emptyInstrument(''), zones, samples: samplesOf(zones) });

test('edits and deletions outlast another mapping, and the way back', () => {
  const [from, to] = [mappingOf('1', { a: 60, b: 64, c: 67 }), mappingOf('2', { a: 48, b: 52, c: 55 })];
  const [a, b] = from.values();
  const edited = instrumentOf([
    { ...a, gainDb: -3 },
    { ...b, root: 63, rootFrom: 'user' },
    { ...b, id: 'copy' },
  ]);
  const there = remap(edited, from, to, samplesOf(to.values()));
  expect(there.instrument.zones).toMatchObject([
    { id: '1a', sampleId: '1a', root: 48, keys: [48, 49], gainDb: -3 },
    { id: '1b', root: 63, rootFrom: 'user', keys: [52, 53] },
    { id: 'copy', root: 64 },
  ]);
  expect(remap(there.instrument, there.mapped, from, edited.samples).instrument).toEqual(edited);
});

test('a file that had no key joins when it gets one, and leaves again', () => {
  const [from, to] = [mappingOf('1', { a: 60 }), mappingOf('2', { a: 60, b: 62 })];
  const first = instrumentOf([...from.values()]);
  const there = remap(first, from, to, samplesOf(to.values()));
  expect(Object.keys(there.instrument.samples)).toEqual(['1a', '2b']);
  expect(there.instrument.zones.map(({ root }) => root)).toEqual([60, 62]);
  expect(remap(there.instrument, there.mapped, from, first.samples).instrument).toEqual(first);
});
