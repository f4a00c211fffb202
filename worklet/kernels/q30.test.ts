import { describe, expect, test } from 'vitest';
import * as filters from '../../src/dsp/filters';
import * as otherFilters from '../../src/dsp/other-filters';
import { noise } from '../../src/dsp/testing/signals';
import { decimate, indexUnder, roundQ30, saturate, weightsQ30 } from '../engine/testing/model';
import * as layout from './assembly/layout';
import { Heap } from './kernels';
import { kernelKit } from './kit';

const { FRAME_WORDS, LANES, Q30_GUARD_BITS, SPAN_FRAMES } = layout;
const LENGTH = 1024;
const START = 64;
const { module, otherModes, ...core } = await kernelKit();
const tables = { ...core.tables, ...otherModes.tables };

/** The ratios count the words that a kernel reads, of which `mip-hq` has two for each sample. */
const PATHS = [
  { kernel: 'mipUpQ30', filter: otherFilters.mipUpInterpolator(), ratio: 1.734375 + 2 ** -30 },
  { kernel: 'hqUpQ30', filter: filters.hqInterpolator(), ratio: 4.234375 + 2 ** -19 },
  { kernel: 'mipDownQ30', filter: otherFilters.mipDownInterpolator(), ratio: 0.609375 + 2 ** -17 },
  { kernel: 'hqDownQ30', filter: filters.hqInterpolator(), ratio: 1.859375 + 2 ** -21 },
] as const;

function toInteger(value: number, scale: number) {
  const scaled = Math.fround(value * Math.fround(scale));
  const nearest = Math.abs(scaled % 1) === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
  return saturate(BigInt(nearest), 32n);
}

describe.each(PATHS)('$kernel', ({ kernel, filter, ratio }) => {
  const isUp = kernel.includes('Up');

  function model(samples: Float32Array, time: number, scale: number) {
    const accumulator = weightsQ30(filter, time).reduce(
      (sum, weight, tap) => sum + weight * toInteger(samples[indexUnder(filter, tap, time)], scale),
      0n,
    );
    return Number(saturate(roundQ30(accumulator), 32n) >> BigInt(Q30_GUARD_BITS + (isUp ? 1 : 0)));
  }

  test.each([
    { channels: 1, headroomDb: 6, clips: false },
    { channels: 2, headroomDb: 9, clips: false },
    { channels: 2, headroomDb: 0, clips: true },
  ])('equals the BigInt model: $channels channels, $headroomDb dB', ({ channels, headroomDb, clips }) => {
    const heap = new Heap(module);
    const table = heap.store(tables[kernel]!);
    const output = heap.reserve(layout.SPAN_WORDS);
    const gain = filter.rows[0].reduce((sum, weight) => sum + weight);
    const sides = [1, 2].map((seed) => noise(LENGTH, (clips ? 1.4 : 0.7) / gain, seed));
    const [left, right] = sides.map((side) => heap.store(new Int32Array(side.buffer)));
    const scale = 2 ** 31 * 10 ** (-headroomDb / 20);
    const fraction = 0.3125 + 2 ** -25;
    heap.doubles.set([fraction, ratio, 0, scale], layout.MOTION / 2);
    heap.link(otherModes.module)[kernel]!(
      left + START,
      channels === 2 ? right - left : 0,
      output,
      SPAN_FRAMES,
      table,
    );

    for (const [channel, side] of sides.slice(0, channels).entries()) {
      for (let frame = 0; frame < SPAN_FRAMES; frame++) {
        const time = START + fraction + frame * ratio;
        const at = output + frame * FRAME_WORDS + channel;
        expect([heap.integers[at], heap.integers[at + LANES]]).toEqual([
          model(side, time, scale),
          isUp ? model(side, time + ratio / 2, scale) : 0,
        ]);
      }
    }
    expect(heap.integers[layout.CLIPPED]).toBe(clips ? 1 : 0);
  });
});

test.each([
  { kernel: 'decimate7Q30', coefficients: filters.MIP_DECIMATOR },
  { kernel: 'decimate11Q30', coefficients: filters.HQ_DECIMATOR },
] as const)('$kernel equals the BigInt model, and saturates', ({ kernel, coefficients }) => {
  const heap = new Heap(module);
  const table = heap.store(tables[kernel]!);
  const group = heap.reserve(layout.GROUP_WORDS);
  const input = Int32Array.from(
    noise(layout.SPAN_WORDS, 1),
    (value) => Math.sign(value) * (2 ** 26 - 1) + value * 999,
  );
  heap.integers.set(input, group);
  heap.floats.fill(1, group + layout.ROW_Q30_UNIT, group + layout.ROW_Q30_UNIT + LANES);
  heap.link(otherModes.module)[kernel]!(group, SPAN_FRAMES, table, 0, 0);

  const gains = coefficients.map((coefficient) => BigInt(Math.round(coefficient * 2 ** 30)));
  for (let lane = 0; lane < LANES; lane++) {
    const starts = Array.from({ length: SPAN_FRAMES }, (_, frame) => frame * FRAME_WORDS + lane);
    const pairs = starts.map((at): [bigint, bigint] => [BigInt(input[at]), BigInt(input[at + LANES])]);
    const branches = decimate(
      pairs,
      gains,
      0n,
      (gain, x, lastX, lastY) => roundQ30(gain * (x - lastY)) + lastX,
    );
    const expected = branches.map(([a, b]) =>
      Math.fround(Number(saturate(a + b, BigInt(32 - Q30_GUARD_BITS)))),
    );
    expect(starts.map((at) => heap.floats[group + at])).toEqual(expected);
  }
  expect(heap.integers[layout.CLIPPED]).toBe(1);
});
