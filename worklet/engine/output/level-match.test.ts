import { expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { noise } from '../../../src/dsp/testing/signals';
import { clickDb, rig, tone, type ZoneSpec } from '../testing/rig';

const rmsDb = (block: Float32Array) =>
  decibels(Math.sqrt(block.reduce((sum, x) => sum + x * x, 0) / block.length));

/** B's level over A's, for each key in turn. */
async function gapsDb(zone: ZoneSpec, controls: object, keys: number[]) {
  const [a, b] = await Promise.all(
    (['a', 'b'] as const).map(async (listenTo) => {
      const { on, off, render } = await rig(zone, { ...controls, listenTo, releaseSeconds: 0.01 });
      return keys.map((key) => {
        on(key);
        render(4096);
        const levelDb = rmsDb(render(16384));
        off(key);
        render(2048);
        return levelDb;
      });
    }),
  );
  return b.map((levelDb, i) => Math.abs(levelDb - a[i]));
}

const HISS: ZoneSpec = { audio: noise(48000, 0.2), loopMode: 'continuous' };

test.each([
  { material: 'a high tone', zone: tone(9000), modeA: 'mip-hq', modeB: 'linear', keys: [61, 55, 67] },
  { material: 'hiss', zone: HISS, modeA: 'mip-hq', modeB: 'linear', keys: [55, 55] },
  { material: 'aliasing hiss', zone: HISS, modeA: 'nearest', modeB: 'mip', keys: [77, 77] },
  {
    material: 'notes that differ either way',
    zone: HISS,
    modeA: 'mip-hq',
    modeB: 'linear',
    keys: [55, 79, 50],
  },
])(
  'in a blind test $modeA and $modeB are within 0.1 dB on $material',
  async ({ zone, modeA, modeB, keys }) => {
    expect(Math.min(...(await gapsDb(zone, { modeA, modeB }, keys)))).toBeGreaterThan(0.5);
    expect(Math.max(...(await gapsDb(zone, { modeA, modeB, blind: true }, keys)))).toBeLessThan(0.1);
  },
);

test('the match starts and ends under a note without a click, and leaves nothing behind', async () => {
  const [tested, plain] = [await rig(tone(9000)), await rig(tone(9000))];
  for (const { on, render } of [tested, plain]) void (on(61), render(4096));
  for (const blind of [true, false]) {
    tested.sampler.setControls({ blind });
    expect(clickDb(tested.render(16384), 9000 * 2 ** (1 / 12))).toBeLessThan(-45);
    plain.render(16384);
  }
  expect(rmsDb(tested.render(4096))).toBeCloseTo(rmsDb(plain.render(4096)), 4);
});
