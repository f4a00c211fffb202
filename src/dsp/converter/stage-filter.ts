// Turns the plan of a stage into tables, and the kernel calls that read them.
import type { StagePlan } from './plan';
import { WORD_BYTES, type Address, type Workspace } from './workspace';

/** No buffer holds more frames than this, so no call reads or writes more. */
export const BUFFER_FRAMES = 8192;
/**
 * Straight lines between this many rows leave images at (f / 2·rows)². That is −144 dB at twice the
 * input's Nyquist, the most that such a stage passes.
 */
const INTERPOLATED_ROWS = 4096;

/** It has no state, so every channel shares it. */
export interface StageFilter {
  plan: StagePlan;
  multipliesPerOutput: number;
  /**
   * Writes `count` outputs. Each reads a window of `2 * reach` frames. The first window starts at
   * `source`, and its output lies `reach - 1 + phase / up` frames after that.
   */
  run(source: Address, phase: number, target: Address, count: number): void;
}

/** A row of taps for each of `count` times, `1 / rowsPerFrame` of a frame apart. */
function rowsOf({ reach, response }: StagePlan, count: number, rowsPerFrame: number): Float64Array {
  const taps = 2 * reach;
  return new Float64Array(count * taps).map((_, i) => {
    const time = (i % taps) - (reach - 1) - Math.floor(i / taps) / rowsPerFrame;
    return Math.abs(time) < reach ? response(time) : 0;
  });
}

/** Leaves out the taps of zero. The smallest come first, where a float sum rounds them least. */
function sparseFilter(
  space: Workspace,
  row: Float64Array,
  offsetOf: (tap: number) => number,
): { taps: number; run(source: Address, target: Address, count: number): void } {
  const words = space.encode(row);
  const order = [...row.keys()].filter((tap) => words[tap] !== 0);
  order.sort((a, b) => Math.abs(row[a]) - Math.abs(row[b]));
  const list = space.store(order.flatMap((tap) => [offsetOf(tap), words[tap]]));
  const kernel = space.q30 ? space.kernels.sparseQ30 : space.kernels.sparseFloat;
  return {
    taps: order.length,
    run: (source, target, count) => kernel(source, list, order.length, target, count),
  };
}

function halving(plan: StagePlan, space: Workspace): StageFilter {
  const [even, odd] = [0, 1].map(() => space.allocate(BUFFER_FRAMES / 2));
  const offsetOf = (tap: number): number => (tap % 2) * (odd - even) + (tap >> 1) * WORD_BYTES;
  const filter = sparseFilter(space, rowsOf(plan, 1, 1), offsetOf);
  return {
    plan,
    multipliesPerOutput: filter.taps,
    run(source, _phase, target, count) {
      space.kernels.deinterleave(source, even, odd, count + plan.reach - 1);
      filter.run(even, target, count);
    },
  };
}

function doubling(plan: StagePlan, space: Workspace): StageFilter {
  const [even, odd] = [0, 1].map(() => space.allocate(BUFFER_FRAMES / 2));
  const rows = rowsOf(plan, 2, 2);
  const branches = [rows.subarray(0, rows.length / 2), rows.subarray(rows.length / 2)].map((row) =>
    sparseFilter(space, row, (tap) => tap * WORD_BYTES),
  );
  return {
    plan,
    multipliesPerOutput: (branches[0].taps + branches[1].taps) / 2,
    run(source, phase, target, count) {
      const pairs = Math.ceil(count / 2);
      branches[phase].run(source, even, pairs);
      branches[1 - phase].run(source + phase * WORD_BYTES, odd, count - pairs);
      space.kernels.interleave(even, odd, target, pairs);
    },
  };
}

function polyphase(plan: StagePlan, space: Workspace): StageFilter {
  const { up, down, reach } = plan;
  const table = space.store(space.encode(rowsOf(plan, up, up)));
  const kernel = space.q30 ? space.kernels.polyphaseQ30 : space.kernels.polyphaseFloat;
  return {
    plan,
    multipliesPerOutput: 2 * reach,
    run: (source, phase, target, count) => kernel(source, table, 2 * reach, up, down, phase, target, count),
  };
}

function interpolated(plan: StagePlan, space: Workspace): StageFilter {
  const { up, down, reach } = plan;
  const table = space.store(space.encode(rowsOf(plan, INTERPOLATED_ROWS + 1, INTERPOLATED_ROWS)));
  const kernel = space.q30 ? space.kernels.interpolatedQ30 : space.kernels.interpolatedFloat;
  return {
    plan,
    multipliesPerOutput: 4 * reach + 1,
    run: (source, phase, target, count) =>
      kernel(source, table, 2 * reach, INTERPOLATED_ROWS, up, down, phase, target, count),
  };
}

export function createStageFilter(plan: StagePlan, space: Workspace): StageFilter {
  const twofold = plan.up === 2 ? doubling : halving;
  return { twofold, polyphase, interpolated }[plan.kind](plan, space);
}
