import { describe, expect, test } from 'vitest';
import { emptyInstrument } from './instrument';
import { neutralZone } from './zone';
import { changeZones, removeZones, setKeySwitch, shiftZones, stackZones } from './zone-edits';
import { zonesAt } from './zone-lookup';

const zone = (id, fields = {}) => ({ ...neutralZone(id, id, { frames: 100 }), ...fields });

describe('shiftZones', () => {
  test('stops all zones when one meets the end of the keyboard', () => {
    const zones = [zone('a', { keys: [10, 20] }), zone('b', { keys: [100, 120] })];
    expect(shiftZones(zones, { keys: { grip: 'both', by: 30 } }).map((z) => z.keys)).toEqual([
      [17, 27],
      [107, 127],
    ]);
  });

  test('never turns a range inside out', () => {
    const [shifted] = shiftZones([zone('a', { keys: [10, 20] })], {
      keys: { grip: 'low', by: 50 },
      velocities: { grip: 'high', by: -500 },
    });
    expect(shifted).toMatchObject({ keys: [20, 20], velocities: [1, 1] });
  });

  test('a drum keeps its pitch on another key, and a pitched sample keeps its root', () => {
    const drum = zone('a', { keys: [36, 36], root: 36 });
    const note = zone('b', { keys: [60, 60], root: 60, rootFrom: 'name' });
    expect(shiftZones([drum, note], { keys: { grip: 'both', by: 2 } }).map((z) => z.root)).toEqual([38, 60]);
  });
});

describe('stackZones', () => {
  const zones = [zone('a', { keys: [40, 40] }), zone('b', { keys: [41, 41] }), zone('c', { keys: [42, 44] })];

  test('gives every velocity to exactly one layer', () => {
    const layers = stackZones(zones, 'velocity');
    for (let velocity = 1; velocity <= 127; velocity++) expect(zonesAt(layers, 43, velocity)).toHaveLength(1);
  });

  test('numbers the turns, shares out the chances, and can take both away again', () => {
    const turns = stackZones(zones, 'round-robin');
    expect(turns.map((z) => `${z.sequence.position}/${z.sequence.length}`)).toEqual(['1/3', '2/3', '3/3']);
    const chances = stackZones(turns, 'random');
    expect(chances.flatMap((z) => z.random)).toEqual([0, 1 / 3, 1 / 3, 2 / 3, 2 / 3, 1]);
    expect(stackZones(chances, 'layers')).toEqual(zones.map((z) => ({ ...z, keys: [40, 44] })));
  });
});

test('removing zones drops only the samples that nothing plays', () => {
  const instrument = {
    ...emptyInstrument('Kit'),
    zones: [zone('a'), zone('b'), zone('c', { sampleId: 'a' })],
    samples: { a: {}, b: {} },
  };
  expect(Object.keys(removeZones(instrument, ['a', 'b']).samples)).toEqual(['a']);
});

test('a change that changes nothing is no edit', () => {
  const instrument = { ...emptyInstrument('Kit'), zones: [zone('a')] };
  expect(changeZones(instrument, ['a'], (z) => z)).toBe(instrument);
});

test('some key switch is on from the start for as long as there is one', () => {
  const plain = { ...emptyInstrument('test'), zones: [zone('a'), zone('b')] };
  const both = setKeySwitch(setKeySwitch(plain, ['a'], 24), ['b'], 26);
  expect(both.defaultKeySwitch).toBe(24);
  expect(setKeySwitch(both, ['a'], null).defaultKeySwitch).toBe(26);
  expect(setKeySwitch(both, ['a', 'b'], null)).toEqual(plain);
});
