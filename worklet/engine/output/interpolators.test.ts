import { describe, expect, test } from 'vitest';
import * as filters from '../../../src/dsp/filters';
import * as otherFilters from '../../../src/dsp/other-filters';
import { decibels } from '../../../src/dsp/decibels';
import { levelAt, worstSpur } from '../../../src/dsp/spectrum';
import { noise, sine } from '../../../src/dsp/testing/signals';
import { MODES, SINC_RATIO_CAP, type Mode } from '../../../src/instrument/modes';
import { decimateFloat, emphasisedLevel, interpolate, mipLevel } from '../testing/model';
import { WINDOW, joined, peakOf, rig, tone, type ZoneSpec } from '../testing/rig';

/** Each tone is a fraction of Nyquist. Returns the worst spur and the spread of the gain, in decibels. */
async function measure(modeA: Mode, q30A: boolean, tones: number[], shifts: number[]) {
  let spur = -Infinity;
  const gains = [];
  for (const wanted of tones) {
    const frequency = (2 * Math.round(wanted * 2048)) / 4096;
    const { on, cc, render } = await rig(
      { audio: sine(frequency, 4096), loopMode: 'continuous' },
      { modeA, q30A },
    );
    for (const shift of shifts) {
      cc(120, 0);
      on(60 + shift);
      render(4096);
      const block = render(WINDOW);
      const played = frequency * 2 ** (shift / 12);
      spur = Math.max(spur, decibels(worstSpur(block, played < 1.1 ? [played, 2 - played] : []) / 0.5));
      if (played <= 0.9) gains.push(decibels(levelAt(block, played) / 0.5));
    }
  }
  return { spur, ripple: Math.max(...gains) - Math.min(...gains) };
}

const UP = [0, 1, 7, 11, 12, 17, 26, 37, 47];
const DOWN = [-1, -5, -12, -19, -31];
const LOW = [0.02, 0.05];
const upTo = (edge: number) => [0.02, 0.11, 0.33, 0.62, edge];

const LIMITS = [
  { mode: 'nearest', q30: false, tones: LOW, shifts: [-5, 1, 7], spur: -31, ripple: 0.02 },
  { mode: 'linear', q30: false, tones: LOW, shifts: [-5, 1, 7], spur: -63, ripple: 0.02 },
  { mode: 'hermite', q30: false, tones: LOW, shifts: [-5, 1, 7], spur: -89, ripple: 0.001 },
  { mode: 'sinc', q30: false, tones: upTo(0.79), shifts: DOWN, spur: -80, ripple: 0.005 },
  { mode: 'sinc', q30: false, tones: [0.02, 0.11, 0.62], shifts: [0, 3, 13, 23], spur: -80, ripple: 0.005 },
  ...[false, true].flatMap((q30) => [
    { mode: 'mip', q30, tones: upTo(0.89), shifts: UP, spur: -85, ripple: 0.1 },
    { mode: 'mip', q30, tones: upTo(0.849), shifts: DOWN, spur: -72, ripple: 0.12 },
    { mode: 'mip-hq', q30, tones: upTo(0.89), shifts: UP, spur: -140, ripple: 0.0002 },
    { mode: 'mip-hq', q30, tones: upTo(0.899), shifts: DOWN, spur: -140, ripple: 0.0002 },
  ]),
];

test.each(LIMITS)('$mode (Q30 $q30) stays within $spur dB and $ripple dB', async (limits) => {
  const { spur, ripple } = await measure(limits.mode as Mode, limits.q30, limits.tones, limits.shifts);
  expect(spur).toBeLessThan(limits.spur);
  expect(ripple).toBeLessThan(limits.ripple);
});

/** At these, every second, third or fourth image lands on one frequency. */
const EXACT_RATIOS = [
  1 / 4,
  1 / 3,
  2 / 5,
  1 / 2,
  2 / 3,
  3 / 4,
  4 / 5,
  6 / 5,
  5 / 4,
  4 / 3,
  3 / 2,
  5 / 3,
  7 / 4,
  8 / 3,
  3,
  16 / 3,
];

test.each([
  { modeA: 'mip', q30A: false, up: -85, down: -72, downEdge: 0.85 },
  { modeA: 'mip', q30A: true, up: -85, down: -72, downEdge: 0.85 },
  { modeA: 'mip-hq', q30A: false, up: -136, down: -136, downEdge: 0.9 },
  { modeA: 'mip-hq', q30A: true, up: -134, down: -134, downEdge: 0.9 },
] as const)(
  '$modeA (Q30 $q30A) holds $up dB up and $down dB down at exact ratios',
  async ({ modeA, q30A, up, down, downEdge }) => {
    const worst = { up: -Infinity, down: -Infinity };
    const tones = Array.from({ length: 30 }, (_, i) => (2 * (1843 - 62 * i)) / 4096);
    for (const frequency of tones) {
      const audio = sine(frequency, 4096);
      const zones = EXACT_RATIOS.map((ratio, key): ZoneSpec => ({
        ...{ audio, loopMode: 'continuous', keys: [key, key], root: key },
        tuneCents: 1200 * Math.log2(ratio),
      }));
      const { on, cc, render } = await rig(zones, { modeA, q30A });
      EXACT_RATIOS.forEach((ratio, key) => {
        if (ratio < 1 && frequency > downEdge) return;
        cc(120, 0);
        on(key);
        render(1024);
        const played = frequency * ratio;
        const spur = decibels(worstSpur(render(4096), played < 1.1 ? [played, 2 - played] : []) / 0.5);
        const side = ratio < 1 ? 'down' : 'up';
        worst[side] = Math.max(worst[side], spur);
      });
    }
    expect(worst.up).toBeLessThan(up);
    expect(worst.down).toBeLessThan(down);
  },
);

test('the plain modes alias at full level, and sinc does so only above its cap', async () => {
  const capSemitones = 12 * Math.log2(SINC_RATIO_CAP);
  expect((await measure('linear', false, [0.4], [capSemitones])).spur).toBeGreaterThan(-3);
  expect((await measure('sinc', false, [0.4], [capSemitones])).spur).toBeLessThan(-80);
  expect((await measure('sinc', false, [0.15], [capSemitones + 17])).spur).toBeGreaterThan(-3);
});

const MODELS = {
  mip: {
    up: otherFilters.mipUpInterpolator(),
    down: otherFilters.mipDownInterpolator(),
    iir: filters.MIP_DECIMATOR,
    levelOf: mipLevel,
    density: 1,
  },
  'mip-hq': {
    up: filters.hqInterpolator(),
    down: filters.hqInterpolator(),
    iir: filters.HQ_DECIMATOR,
    levelOf: emphasisedLevel,
    density: 2,
  },
};

describe.each(['mip', 'mip-hq'] as const)('%s', (modeA) => {
  test.each([-14, -1, 0, 7, 19, 31])('equals the float64 model at %d semitones, in stereo', async (shift) => {
    const audio = [noise(6000, 0.4, 1), noise(6000, 0.4, 2)];
    const { on, stereo } = await rig({ audio }, { modeA });
    on(60 + shift);
    const { up, down, iir, levelOf, density } = MODELS[modeA];
    const ratio = 2 ** (shift / 12);
    const level = Math.max(0, Math.floor(Math.log2(ratio)));
    stereo(512).forEach((side, channel) => {
      const samples = levelOf((index) => audio[channel][index] ?? 0, level);
      const at = (frame: number) =>
        interpolate(ratio >= 1 ? up : down, samples, (density * frame * ratio) / 2 ** level);
      const pairs = [...side].map((_, n): [number, number] =>
        ratio >= 1 ? [at(n), at(n + 0.5)] : [2 * at(n), 0],
      );
      const error = decimateFloat(pairs, iir).map((value, frame) => value - side[frame]);
      expect(decibels(peakOf(error.slice(48)))).toBeLessThan(-130);
    });
  });

  test('no bend is too fast for the level crossfades', async () => {
    const controls = { modeA, bendRangeSemitones: 48 };
    // This tone stays above Nyquist throughout, so all that comes out is a fault.
    const { on, bend, render } = await rig({ audio: sine(0.8, 4800), loopMode: 'continuous' }, controls);
    on(70);
    render(2048);
    const blocks = [1, 0, 0.6, 0.1, 1, 0].map((amount) => (bend(amount), render(1024)));
    expect(decibels(peakOf(joined(...blocks)) / 0.5)).toBeLessThan(modeA === 'mip' ? -70 : -80);
  });

  test('a voice above the top level is silent', async () => {
    const { on, render } = await rig({ ...tone(10), root: -10 }, { modeA });
    on(127);
    expect(peakOf(render(WINDOW))).toBeLessThan(1e-12);
  });
});

test('without the crossfade, changing level clicks', async () => {
  const { on, bend, render } = await rig(
    { audio: sine(0.8, 4800), loopMode: 'continuous' },
    { levelCrossfade: false },
  );
  on(71);
  render(2048);
  bend(1);
  expect(decibels(peakOf(render(2048)) / 0.5)).toBeGreaterThan(-40);
});

test.each(MODES)('%s plays mono and stereo voices side by side without mixing them up', async (modeA) => {
  const [low, high, mono] = [500, 1300, 2100].map((hertz) => tone(hertz).audio as Float32Array);
  const zones = [mono, [low, high], mono, mono, [low, high]].map((audio) => ({
    audio,
    loopMode: 'continuous' as const,
  }));
  const { on, stereo, render } = await rig(zones, { modeA });
  on(60);
  render(1024);
  const levels = stereo(WINDOW).map((side) => [500, 1300, 2100].map((hertz) => levelAt(side, hertz / 24000)));
  expect(levels.map((side) => side.map((level) => Math.round(100 * level)))).toEqual([
    [20, 0, 30],
    [0, 20, 30],
  ]);
});
