import { describe, expect, test } from 'vitest';
import { noise } from '../testing/signals';
import { Chain } from './chain';
import { planStages } from './plan';
import { createStageFilter } from './stage-filter';
import { Workspace } from './workspace';

/** The 384 to 192 kHz filter of XMOS AN02034, up to its centre. */
const WING = [
  0.000012655763070268956, 0.0001144368956127061, 0.0005222575167540901, 0.0015503056579715265,
  0.003206743194403911, 0.004441310178041441, 0.0027511574458392177, -0.004624415198892449,
  -0.0174382058234831, -0.028890699902555182, -0.025632812530463855, 0.005899831447759155,
  0.06892545234870025, 0.14890438350333784, 0.2167916423815637, 0.24348744648423895,
];
const NOTE_TAPS = [...WING, ...WING.toReversed().slice(1)];

const toQ30 = (coefficient) => BigInt(Math.trunc(coefficient * 2 ** 30));

/** The note's inner product, with saturation in place of its wrap. */
function innerProduct(coefficients, history) {
  const sum = coefficients.reduce(
    (total, coefficient, i) => total + coefficient * BigInt(history[i] ?? 0),
    0n,
  );
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, Number((sum + (1n << 29n)) >> 30n)));
}

function noteDownsampler(input) {
  const coefficients = NOTE_TAPS.map(toQ30);
  let history = Array(31).fill(0);
  return Array.from({ length: input.length / 2 }, (_, i) => {
    history = [...history.slice(2), input[2 * i], input[2 * i + 1]];
    return innerProduct(coefficients, history);
  });
}

function noteUpsampler(input) {
  const phases = [1, 0].map((parity) =>
    NOTE_TAPS.filter((_, i) => i % 2 === parity).map((tap) => toQ30(2 * tap)),
  );
  let history = Array(16).fill(0);
  return [...input].flatMap((sample) => {
    history = [...history.slice(1), sample];
    return phases.map((phase) => innerProduct(phase, history));
  });
}

function runStage(plan, input) {
  const space = new Workspace(true);
  const output = [];
  const chain = new Chain(space, [createStageFilter(plan, space)], (frames, count) => {
    output.push(...space.integers(frames, count));
  });
  chain.write(input.length, (target, from, count) => {
    space.integers(target, count).set(input.subarray(from, from + count));
  });
  return { output, saturated: chain.saturated };
}

/** Noise that uses all of the low bits. */
const integerNoise = (frames, amplitude) =>
  Int32Array.from(noise(frames, amplitude), (value, i) => value * 2 ** 31 + ((i * 37) % 128));

describe.each([
  { name: 'noise', input: integerNoise(9000, 0.6), clips: false },
  {
    name: 'a square wave at full scale',
    input: Int32Array.from({ length: 400 }, (_, i) => (i % 50 < 25 ? 1 : -1) * (2 ** 31 - 2)),
    clips: true,
  },
])("with the note's 31 coefficients, on $name", ({ input, clips }) => {
  // The note's filters are causal, and ours have that delay removed.
  test('halving matches its equations bit for bit', () => {
    const plan = { kind: 'twofold', up: 1, down: 2, reach: 16, response: (time) => NOTE_TAPS[15 + time] };
    const { output, saturated } = runStage(plan, input);
    expect(output).toEqual(noteDownsampler(input).slice(7, -1));
    expect(saturated).toBe(clips);
  });

  test('doubling matches its equations bit for bit', () => {
    const plan = {
      kind: 'twofold',
      up: 2,
      down: 1,
      reach: 8,
      response: (time) => 2 * NOTE_TAPS[15 + 2 * time],
    };
    const { output, saturated } = runStage(plan, input);
    expect(output).toEqual(noteUpsampler(input).slice(16));
    expect(saturated).toBe(clips);
  });
});

test('147/160 matches stuffing zeros, filtering in Q30 and dropping outputs, bit for bit', () => {
  const [plan, ...others] = planStages(48000, 44100);
  expect([plan.up, plan.down, others]).toEqual([147, 160, []]);
  const input = integerNoise(600, 0.4);
  const { output } = runStage(plan, input);
  const model = output.map((_, n) => {
    const times = Array.from(input, (_, i) => (147 * i - 160 * n) / 147);
    return innerProduct(
      times.map((time) => (Math.abs(time) < plan.reach ? toQ30(plan.response(time)) : 0n)),
      input,
    );
  });
  expect(output.length).toBeGreaterThan(3 * 147);
  expect(output).toEqual(model);
});

test.each([
  [44100, 48000],
  [48001, 48000],
  [119999, 48000],
  [8000, 768000],
])('from %d to %d Hz no input can overflow a 64-bit accumulator', (from, to) => {
  for (const { reach, response } of planStages(from, to)) {
    for (const offset of [0, 0.25, 0.5]) {
      const sizes = Array.from({ length: 2 * reach }, (_, i) => Math.abs(response(i - reach + offset)));
      expect(Math.max(...sizes)).toBeLessThan(2);
      expect(sizes.reduce((a, b) => a + b) * 2 ** 30 * 2 ** 31).toBeLessThan(0.9 * 2 ** 63);
    }
  }
});
