import { describe, expect, it } from 'vitest';
import { addLayer, addRecordings, spreadByRoot } from './add-zones';
import { emptyInstrument } from './instrument';
import { neutralZone } from './zone';

const zone = (values) => ({ ...neutralZone('zone', 'sample', { frames: 10 }), ...values });
const pitched = (root, keys = [0, 127], values = {}) => zone({ root, keys, rootFrom: 'name', ...values });
const drum = (key) => zone({ root: key, keys: [key, key] });
const instrumentOf = (zones, values = {}) => ({
  ...emptyInstrument('test'),
  zones,
  samples: { sample: {} },
  ...values,
});
const keysOf = ({ zones }) => zones.map(({ keys }) => keys);
const add = (present, added, firstKey = null) =>
  addRecordings(instrumentOf(present), instrumentOf(added), firstKey);

describe('adding recordings', () => {
  it('shares the keys between old and new roots, with no gap or overlap', () => {
    const result = add([pitched(48, [0, 60]), pitched(72, [61, 127])], [pitched(60), pitched(84)]);
    expect(keysOf(result)).toEqual([
      [0, 53],
      [66, 77],
      [54, 65],
      [78, 127],
    ]);
  });

  it('layers a recording on one with the same root', () => {
    expect(keysOf(add([pitched(60)], [pitched(60.2)]))).toEqual([
      [0, 127],
      [0, 127],
    ]);
  });

  it('takes no keys from other velocities or from release triggers', () => {
    const present = [
      pitched(48, [0, 127], { velocities: [1, 60] }),
      pitched(48, [0, 127], { trigger: 'release' }),
    ];
    const result = add(present, [pitched(72, [0, 127], { velocities: [61, 127] })]);
    expect(keysOf(result)).toEqual([
      [0, 127],
      [0, 127],
      [60, 127],
    ]);
  });

  it('puts drums on free keys at their own pitch, and keeps the turns of one together', () => {
    const { zones } = add([drum(36), drum(38)], [drum(36), drum(36), drum(37)]);
    expect(zones.slice(2).map(({ keys, root }) => [...keys, root])).toEqual([
      [37, 37, 37],
      [37, 37, 37],
      [39, 39, 39],
    ]);
  });

  it('puts a drum on the key that it was dropped on', () => {
    expect(keysOf(add([drum(50)], [zone({})], 50))[1]).toEqual([50, 50]);
  });
});

it('layers an instrument on itself without mixing up ids, curves or choke groups', () => {
  const routes = [{ target: 'pan', amount: 1, inputs: [{ source: 1, curve: 0 }] }];
  const instrument = instrumentOf([zone({ group: 2, chokedBy: 2, velocityCurve: 0, routes })], {
    curves: [[1]],
  });
  const { zones, samples, curves } = addLayer(instrument, instrument);
  expect(zones[1].id).not.toBe(zones[0].id);
  expect(Object.keys(samples)).toEqual(zones.map(({ sampleId }) => sampleId));
  expect(curves).toHaveLength(2);
  expect(zones[1]).toMatchObject({
    group: 4,
    chokedBy: 4,
    velocityCurve: 1,
    routes: [{ inputs: [{ curve: 1 }] }],
  });
});

it('spreads zones by root, in whatever order they come', () => {
  const zones = spreadByRoot([pitched(61), pitched(60), pitched(127)]);
  expect(keysOf({ zones })).toEqual([
    [61, 93],
    [0, 60],
    [94, 127],
  ]);
});
