import { expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import type { Controls } from '../../../src/instrument/parameters';
import { plainFilter } from '../../../src/instrument/voice';
import { scrambled } from '../random';
import { clickDb, joined, RATE, rig, tone } from '../testing/rig';

/** The amplitude of a steady 1 kHz `tone` around a time, from one cycle of it. */
function gainAt(block: Float32Array, seconds: number) {
  const cycle = block.subarray(Math.round(seconds * RATE) - 24, Math.round(seconds * RATE) + 24);
  return Math.sqrt(cycle.reduce((sum, value) => sum + value * value, 0) / 24) / 0.1;
}

async function held(controls: Partial<Controls>, seconds = 1, zone = tone()) {
  const { on, stereo } = await rig(zone, controls);
  on(60);
  return stereo(seconds * RATE);
}

const SHAPES = {
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  triangle: (phase) => (2 / Math.PI) * Math.asin(Math.sin(2 * Math.PI * phase)),
  square: (phase) => (phase < 0.5 ? 1 : -1),
  'saw-down': (phase) => 1 - 2 * phase,
  'saw-up': (phase) => 2 * phase - 1,
} satisfies Record<string, (phase: number) => number>;
const PHASES = [0.1, 0.22, 0.4, 0.6, 0.78, 0.9];

test.each(Object.keys(SHAPES) as (keyof typeof SHAPES)[])(
  'a %s moves the volume at its rate and depth',
  async (lfoShape) => {
    const [left] = await held({ lfoShape, lfoRateHz: 3, lfoVolume: 0.8 }, 2);
    for (const phase of PHASES)
      expect(gainAt(left, (5 + phase) / 3)).toBeCloseTo(1 - 0.4 * (1 - SHAPES[lfoShape](phase)), 2);
  },
);

test('the pan swings from side to side at constant power', async () => {
  const [left, right] = await held({ lfoRateHz: 1, lfoPan: 1 });
  for (const phase of PHASES) {
    const angle = ((1 + SHAPES.sine(phase)) * Math.PI) / 4;
    expect(gainAt(left, phase)).toBeCloseTo(Math.SQRT2 * Math.cos(angle), 2);
    expect(gainAt(right, phase)).toBeCloseTo(Math.SQRT2 * Math.sin(angle), 2);
  }
});

test.each([
  ['the knobs’', { filterType: 'lowpass', cutoffHz: 500 }, []],
  ['a library’s own', {}, [plainFilter('own', 'lowpass', 500)]],
] as const)('%s filter moves to either side of its cutoff', async (_, controls, stages) => {
  const [left] = await held({ ...controls, lfoRateHz: 1, lfoFilterSemitones: 12 }, 1, {
    ...tone(),
    stages: [...stages],
  });
  for (const phase of PHASES) {
    const ratio = 1000 / (500 * 2 ** SHAPES.sine(phase));
    expect(Math.abs(decibels(gainAt(left, phase) * Math.hypot(1, ratio ** 2)))).toBeLessThan(0.1);
  }
});

test('synced, a note keeps to the beat whenever it starts, also after a change of tempo', async () => {
  const { on, render, sampler } = await rig(tone(), {
    lfoSync: '1/8',
    lfoShape: 'saw-down',
    lfoVolume: 1,
    tempoBpm: 100,
  });
  const before = render(6400);
  on(60);
  // Two beats, and then an eighth lasts 0.2 s.
  const slow = joined(before, render(57600 - 6400));
  sampler.setControls({ tempoBpm: 150 });
  const fast = render(RATE / 2);
  for (const phase of PHASES) {
    expect(gainAt(slow, 0.3 * (2 + phase))).toBeCloseTo(1 - phase, 2);
    expect(gainAt(fast, 0.2 * (1 + phase))).toBeCloseTo(1 - phase, 2);
  }
});

test('random holds a new level for each cycle, and synced notes share it', async () => {
  const controls = { lfoShape: 'random', lfoSync: '1/16', lfoVolume: 1 } as const;
  const [first] = await held(controls);
  const { on, render } = await rig(tone(), controls);
  on(60, 127, 1);
  render(128);
  on(60, 127, 2);
  // Two notes of one pitch, 128 frames or two thirds of a cycle apart, sum to the level of one.
  const both = joined(new Float32Array(128), render(RATE));
  const levels = [1, 2, 3, 4, 5, 6].map((step) => {
    const level = gainAt(first, (step + 0.2) / 8);
    expect(gainAt(first, (step + 0.9) / 8)).toBeCloseTo(level, 3);
    expect(gainAt(both, (step + 0.5) / 8)).toBeCloseTo(level, 3);
    return level;
  });
  expect(new Set(levels.map((level) => level.toFixed(2))).size).toBe(6);
});

test('with its amounts at 0 it changes no bit, also once it has been on', async () => {
  const zone = { ...tone(), pan: 0.3 };
  const plain = await held({}, 2, zone);
  const { on, stereo, sampler } = await rig(zone, { lfoShape: 'square', lfoSync: '1/8' });
  on(60);
  expect(stereo(12800)[0]).toEqual(plain[0].slice(0, 12800));
  sampler.setControls({ lfoVolume: 1, lfoPan: 1, lfoFilterSemitones: 48 });
  expect(stereo(12800)[0]).not.toEqual(plain[0].slice(12800, 25600));
  sampler.setControls({ lfoVolume: 0, lfoPan: 0, lfoFilterSemitones: 0 });
  stereo(12800);
  expect(stereo(12800)[1]).toEqual(plain[1].slice(38400, 51200));
});

test('an edge is a ramp of 8 ms', async () => {
  const [left] = await held({ lfoShape: 'square', lfoRateHz: 7, lfoVolume: 1 });
  // A jump would leave 0 dB, and the corner of a ramp leaves its slope.
  expect(clickDb(left.subarray(480))).toBeLessThan(decibels(1 / (0.008 * RATE)) + 1);
});

test('no turn of any knob clicks under a held note', async () => {
  const { on, render, sampler } = await rig(
    { ...tone(), pan: -0.5 },
    { filterType: 'lowpass', cutoffHz: 4000 },
  );
  on(60);
  const blocks = [render(4096).slice(-64)];
  for (let turn = 0; turn < 120; turn++) {
    const pick = <Value>(salt: number, ...values: Value[]) => values[scrambled(salt, turn) % values.length];
    sampler.setControls({
      lfoShape: pick(1, 'sine', 'triangle', 'square', 'saw-down', 'saw-up', 'random'),
      lfoSync: pick(2, 'off', '1/32', '1/8T'),
      lfoRateHz: pick(3, 0.5, 20),
      lfoVolume: pick(4, 0, 1),
      lfoPan: pick(5, 0, 1),
      lfoFilterSemitones: pick(6, 0, 12),
    });
    blocks.push(render(pick(7, 256, 1280)));
  }
  // At worst the ramps of volume and pan turn round together, on the louder side.
  expect(clickDb(joined(...blocks))).toBeLessThan(-40);
});
