import { expect, test } from 'vitest';
import { peakOf } from '../../../src/dsp/levels';
import { sine } from '../../../src/dsp/testing/signals';
import { isCoreMode, MODES } from '../../../src/instrument/modes';
import { kernelKit } from '../../kernels/kit';
import { liveRig } from '../testing/live-rig';
import { patchOf, RATE } from '../testing/rig';

const { otherModes, ...core } = await kernelKit();
const patch = patchOf([{ audio: sine(0.02, RATE) }]);
const apart = (one, other) => peakOf(one.map((value, at) => value - other[at]));

async function playing(controls, kit?) {
  const live = await liveRig(patch, { slots: 200, prepares: 'first', controls, kit });
  await live.prepared();
  live.midi(0x90, 65, 127);
  return live;
}

test.each(MODES.flatMap((mode) => [false, true].map((q30) => [mode, q30] as const)))(
  'without the second module, %s with Q30 %s is itself or mip-hq, as isCoreMode says',
  async (modeA, q30A) => {
    const early = await playing({ modeA, q30A }, core);
    const wanted = await playing(isCoreMode(modeA, q30A) ? { modeA, q30A } : { modeA: 'mip-hq' });
    const [heard, expected] = [await early.render(40), await wanted.render(40)];
    expect(peakOf(heard)).toBeGreaterThan(0.1);
    expect(apart(heard.subarray(-1280), expected.subarray(-1280))).toBe(0);
  },
);

test('a mode that comes under a note is faded to', async () => {
  const controls = { modeA: 'mip', q30A: true };
  const [late, timely] = [await playing(controls, core), await playing(controls)];
  const before = await late.render(20);
  late.engine.monitor.addModes(otherModes);
  const after = await late.render(60);
  const expected = await timely.render(80);
  expect(apart(before.subarray(-128), expected.subarray(19 * 128, 20 * 128))).toBeGreaterThan(1e-3);
  expect(apart(after.subarray(-1280), expected.subarray(-1280))).toBeLessThan(1e-6);

  const bendOf = (sound) =>
    peakOf(sound.subarray(2).map((value, at) => value - 2 * sound[at + 1] + sound[at]));
  const across = Float32Array.from([...before.subarray(-128), ...after]);
  expect(bendOf(across)).toBeLessThan(1.05 * bendOf(expected.subarray(-1280)));
});
