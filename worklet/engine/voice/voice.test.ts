import { expect, test, vi } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { Route } from '../output/route';
import { RATE, clickDb, frequencies, heardKeys, hertzAt, joined, levelDb, peakOf } from '../testing/rig';
import { rig, semitonesOf, tone, type ZoneSpec } from '../testing/rig';

const CONSTANT: ZoneSpec = { audio: new Float32Array(64).fill(0.5), loopMode: 'continuous' };
const centsOf = (block: Float32Array) => frequencies(block).map((hertz) => 1200 * Math.log2(hertz / 1000));

test('the envelope follows its formula at every frame', async () => {
  const knobs = { attackSeconds: 0.01, decaySeconds: 0.05, sustain: 0.25, releaseSeconds: 0.1 };
  const { sampler, on, render } = await rig(CONSTANT, { modeA: 'linear', ...knobs });
  on(60);
  sampler.midi([0x80, 60, 0], 0.2);
  const fall = (share: number) => Math.max(0, (1e-4 ** share - 1e-4) / (1 - 1e-4));
  const expected = (seconds: number) => {
    if (seconds < 0.01) return seconds / 0.01;
    if (seconds < 0.2) return 0.25 + 0.75 * fall((seconds - 0.01) / 0.05);
    return 0.25 * fall((seconds - 0.2) / 0.1);
  };
  const errors = render(0.32 * RATE).map((value, frame) => 2 * value - expected(frame / RATE));
  expect(decibels(peakOf(errors))).toBeLessThan(-90);
  expect(sampler.voiceCount).toBe(0);
});

test('velocity is squared, as far as the sensitivity says', async () => {
  for (const [velocitySensitivity, gain] of [
    [1, (64 / 127) ** 2],
    [0.5, 0.5 + 0.5 * (64 / 127) ** 2],
    [0, 1],
  ]) {
    const { on, settled } = await rig(tone(), { velocitySensitivity });
    on(60, 64);
    expect(levelDb(settled(), 1000)).toBeCloseTo(decibels(gain), 2);
  }
});

test('a file at another rate, tuning and transposition all add up', async () => {
  const zone = { ...tone(), sampleRate: 44100, root: 57.25, tuneCents: 10 };
  const { on, settled } = await rig(zone, { transposeSemitones: -7, fineTuneCents: 30 });
  on(64);
  expect(semitonesOf(settled())).toBeCloseTo(12 * Math.log2(44100 / 48000) + 6.75 + 0.1 - 7 + 0.3, 3);
});

test('vibrato has its rate and depth, from the wheel at once and from the knob after its delay', async () => {
  const { on, cc, render } = await rig(tone(), {
    vibratoRateHz: 5,
    vibratoDepthCents: 20,
    vibratoDelaySeconds: 1,
  });
  on(60);
  expect(peakOf(centsOf(render(0.4 * RATE).subarray(512)))).toBeLessThan(0.5);
  cc(1, 127);
  expect(peakOf(centsOf(render(0.4 * RATE)))).toBeCloseTo(50, 0);
  render(0.8 * RATE);
  const cents = centsOf(render(2 * RATE));
  expect(peakOf(cents)).toBeCloseTo(70, 0);
  expect(cents.filter((value, i) => value > 35 && cents[i - 1] <= 35)).toHaveLength(10);
});

test.each([
  ['lowpass', (s: number, q: number) => 1 / Math.hypot(1 - s * s, s / q)],
  ['bandpass', (s: number, q: number) => s / q / Math.hypot(1 - s * s, s / q)],
  ['highpass', (s: number, q: number) => (s * s) / Math.hypot(1 - s * s, s / q)],
] as const)('the %s filter has the response of its analogue model', async (filterType, response) => {
  const warped = (hertz: number) => Math.tan((Math.PI * hertz) / RATE);
  for (const hertz of [500, 2000, 9000]) {
    const { on, settled } = await rig(tone(hertz), { filterType, cutoffHz: 2000, resonanceDb: 12 });
    on(60);
    const expected = response(warped(hertz) / warped(2000), Math.SQRT1_2 * 10 ** (12 / 20));
    expect(levelDb(settled(), hertz)).toBeCloseTo(decibels(expected), 1);
  }
});

test.each([
  { key: 72, velocity: 127, knobs: { cutoffHz: 1000, filterKeyTracking: 1 } },
  { key: 60, velocity: 64, knobs: { cutoffHz: 1000 * 2 ** ((2 * 63) / 127), filterVelocitySemitones: 24 } },
  { key: 60, velocity: 127, knobs: { cutoffHz: 500, filterEnvelopeSemitones: 24, filterSustain: 0.5 } },
])('key, velocity and envelope move the cutoff: $knobs', async ({ key, velocity, knobs }) => {
  const { on, settled } = await rig(tone(), { filterType: 'lowpass', velocitySensitivity: 0, ...knobs });
  on(key, velocity);
  expect(levelDb(settled(1.2), hertzAt(key - 60))).toBeCloseTo(-3.01, 1);
});

test.each([
  { volumeDb: -40 },
  { sustain: 0.1 },
  { filterType: 'highpass' },
  { filterType: 'off' },
  { cutoffHz: 200 },
  { resonanceDb: 30 },
  { headroomDb: 18 },
  { polyphony: 1 },
] as const)('setting %o under a note does not click', async (change) => {
  const { sampler, on, render, settled } = await rig(tone(), {
    filterType: 'lowpass',
    cutoffHz: 5000,
    q30A: true,
  });
  on(60);
  const before = settled();
  sampler.setControls(change);
  expect(clickDb(joined(before, render(4096)))).toBeLessThan(-38);
});

test('128 voices sound by default; the next steals the oldest, which fades', async () => {
  const { sampler, on, render } = await rig(tone(1000, 0.001));
  for (let note = 0; note < 200; note++) on(note % 100, 100, Math.floor(note / 100));
  render(1024);
  expect(sampler.voiceCount).toBe(128);

  const pair = await rig(
    [
      { ...tone(), keys: [60, 60] },
      { audio: new Float32Array(99), loopMode: 'continuous', keys: [70, 80] },
    ],
    { polyphony: 2 },
  );
  pair.on(60);
  pair.on(70);
  const before = pair.settled();
  pair.on(71);
  expect(clickDb(joined(before, pair.render(1024)))).toBeLessThan(-40);
  expect(peakOf(pair.render(1024))).toBeLessThan(1e-9);
});

test('a released voice is stolen before a held one, and a flood of notes drops none', async () => {
  const { sampler, on, off, render, settled } = await rig(tone(), { polyphony: 2, releaseSeconds: 30 });
  on(60);
  on(64);
  render(1024);
  off(64);
  on(67);
  expect(heardKeys(settled(), [60, 64, 67])).toEqual([60, 67]);
  sampler.setControls({ polyphony: 512, volumeDb: -60 });
  for (let note = 0; note < 3000; note++) {
    on(note % 40, 100, note % 16);
    if (note % 500 === 0) render(128);
  }
  on(90);
  expect(levelDb(settled(0), hertzAt(30))).toBeCloseTo(-60, 0);
  expect(sampler.voiceCount).toBe(512);
});

test('a note that ends in the frame that it starts in is still heard', async () => {
  const { on, off, render } = await rig(tone());
  on(60);
  off(60);
  expect(peakOf(render(1024))).toBeCloseTo(0.1, 2);
});

test('a voice that is turned down to nothing is not rendered, and comes back in its place without a click', async () => {
  const [muted, unmuted] = await Promise.all([rig(tone(5000)), rig(tone(5000))]);
  const add = vi.spyOn(Route.prototype, 'add');
  for (const { on } of [muted, unmuted]) on(67);
  muted.render(1024);
  muted.cc(7, 0);
  muted.render(8192);
  add.mockClear();
  expect([peakOf(muted.render(1024)) < 1e-12, add.mock.calls.length]).toEqual([true, 0]);
  add.mockRestore();
  muted.cc(7, 127);
  const returning = muted.render(8192);
  const expected = unmuted.render(10_240 + 8192).subarray(10_240);
  // All that may differ is a gain that rises.
  const gains = [...returning.keys()]
    .filter((i) => Math.abs(expected[i]) > 0.05)
    .map((i) => returning[i] / expected[i]);
  expect(gains.slice(1).findIndex((gain, i) => gain < gains[i] - 1e-5 || gain > gains[i] + 0.02)).toBe(-1);
  expect(gains.at(-1)).toBeCloseTo(1, 5);
});
