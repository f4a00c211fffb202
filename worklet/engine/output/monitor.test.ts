import { expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { noise, sine } from '../../../src/dsp/testing/signals';
import { MODES } from '../../../src/instrument/modes';
import { clickDb, hertzAt, joined, levelDb, peakOf, rig, tone } from '../testing/rig';

const SETTINGS = [
  ...MODES.filter((mode) => mode !== 'nearest').map((modeB) => ({ modeB, q30B: false })),
  { modeB: 'mip', q30B: true },
  { modeB: 'mip-hq', q30B: true },
] as const;

test.each(SETTINGS)('switching to $modeB (Q30 $q30B) under a note is seamless', async (setting) => {
  const { sampler, on, render, settled } = await rig(tone(), setting);
  on(67);
  const before = settled();
  sampler.setControls({ listenTo: 'b' });
  const during = render(4096);
  const after = settled(0);
  expect(clickDb(joined(before, during, after), hertzAt(7))).toBeLessThan(
    setting.modeB === 'linear' ? -45 : -60,
  );
  expect(Math.abs(levelDb(after, hertzAt(7)) - levelDb(before, hertzAt(7)))).toBeLessThan(0.1);
});

test('rapid switching, also under a resonant filter, ends on the last setting without a click', async () => {
  const controls = {
    modeB: 'mip',
    q30B: true,
    filterType: 'lowpass',
    cutoffHz: 2000,
    resonanceDb: 24,
  } as const;
  const [switched, direct] = [await rig(tone(), controls), await rig(tone(), { ...controls, listenTo: 'b' })];
  const blocks = [];
  for (const { on, render } of [switched, direct]) blocks[0] = (on(60), render(8192));
  for (let i = 0; i < 21; i++) {
    switched.sampler.setControls({ listenTo: i % 2 ? 'a' : 'b' });
    direct.render(640);
    blocks[i] = switched.render(640);
  }
  expect(clickDb(joined(...blocks))).toBeLessThan(-60);
  const [one, other] = [switched.settled(), direct.settled()];
  expect(peakOf(one.map((value, i) => value - other[i]))).toBeLessThan(1e-5);
});

test.each([
  { modeA: 'mip', modeB: 'mip-hq', q30B: false, most: -38 },
  { modeA: 'mip', modeB: 'mip', q30B: true, most: -110 },
  { modeA: 'mip-hq', modeB: 'mip-hq', q30B: true, most: -110 },
  { modeA: 'sinc', modeB: 'mip-hq', q30B: false, most: -60 },
] as const)('$modeA minus $modeB (Q30 $q30B) at 10 kHz is under $most dB', async ({ most, ...slots }) => {
  for (const key of [55, 60, 63]) {
    const { on, settled } = await rig(tone(10000), { ...slots, listenTo: 'difference' });
    on(key);
    const difference = decibels(peakOf(settled()) / 0.1);
    expect(difference).toBeLessThan(most);
    expect(difference).toBeGreaterThan(-170);
  }
});

test('the difference has its gain, and is limited to a quarter of full scale', async () => {
  const { sampler, on, render, settled } = await rig(tone(10000), { modeB: 'mip', listenTo: 'difference' });
  on(63);
  const plain = levelDb(settled(), hertzAt(3, 10000));
  sampler.setControls({ differenceGainDb: 20 });
  expect(levelDb(settled(), hertzAt(3, 10000)) - plain).toBeCloseTo(20, 2);
  sampler.setControls({ differenceGainDb: 120, modeB: 'nearest' });
  expect(peakOf(render(48000))).toBeCloseTo(0.25, 6);
});

test('in a blind test, staying dips exactly as switching does', async () => {
  const dips = [];
  for (const listenTo of ['a', 'b'] as const) {
    const { sampler, on, render } = await rig(tone(), { modeB: 'mip', blind: true });
    on(60);
    render(4096);
    sampler.setControls({ listenTo });
    const block = render(4096);
    expect(clickDb(block)).toBeLessThan(-50);
    dips.push([...block.keys()].filter((frame) => block[frame] === 0));
  }
  expect(dips[0].length).toBeGreaterThan(400);
  expect(dips[0]).toEqual(dips[1]);
});

test.each(['mip', 'mip-hq'] as const)(
  '%s with Q30 clips the signal +1 +1 −1 −1, unless it has over 3 dB of headroom',
  async (mode) => {
    const audio = Float32Array.from({ length: 4096 }, (_, i) => (i & 2 ? -1 : 1));
    const errors = [];
    for (const headroomDb of [0, 2.5, 3.5]) {
      const controls = {
        modeA: mode,
        modeB: mode,
        q30B: true,
        listenTo: 'difference',
        volumeDb: -12,
      } as const;
      const { on, settled } = await rig({ audio, loopMode: 'continuous' }, { ...controls, headroomDb });
      on(55);
      errors.push(decibels(peakOf(settled())));
    }
    expect(errors[0]).toBeGreaterThan(-30);
    expect(errors[1]).toBeGreaterThan(-45);
    expect(errors[2]).toBeLessThan(-110);
  },
);

test.each([0.5, 0.8, 0.9])(
  'the emphasis takes none of Q30’s headroom: a tone at %d of Nyquist is clean just under full scale',
  async (frequency) => {
    const controls = { modeB: 'mip-hq', q30B: true, listenTo: 'difference', headroomDb: 0 } as const;
    const { on, settled } = await rig(
      { audio: sine(frequency, 4000, 0.99), loopMode: 'continuous' },
      controls,
    );
    on(55);
    expect(decibels(peakOf(settled()))).toBeLessThan(-120);
  },
);

test('a signal below full scale comes out bit for bit, with no delay; above it, nothing passes 1', async () => {
  const audio = noise(48000, 0.9999);
  const { on, off, render } = await rig({ audio, loopMode: 'continuous' }, { modeA: 'nearest' });
  on(60);
  expect(render(48000).subarray(48)).toEqual(audio.subarray(48));
  for (const key of [61, 62, 63]) on(key);
  expect(peakOf(render(48000))).toBeCloseTo(1, 6);
  for (const key of [61, 62, 63]) off(key);
  render(48000);
  expect(render(48000)).toEqual(audio);
});
