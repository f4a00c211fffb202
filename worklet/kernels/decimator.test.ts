import { describe, expect, test } from 'vitest';
import { noise } from '../../src/dsp/testing/signals';
import { FRAME_WORDS, GROUP_WORDS, LANES, ROW_Q30_UNIT, SPAN_FRAMES, SPAN_WORDS } from './assembly/layout';
import { Heap } from './kernels';
import { kernelKit } from './kit';

const { module, otherModes, ...core } = await kernelKit();
const tables = { ...core.tables, ...otherModes.tables };

describe.each(['decimate7', 'decimate11', 'decimate7Q30', 'decimate11Q30'] as const)('%s', (kernel) => {
  function decimate(stuffedSpans: boolean[], isTold: boolean) {
    const heap = new Heap(module);
    const table = heap.store(tables[kernel]!);
    const group = heap.reserve(GROUP_WORDS);
    heap.floats.fill(1, group + ROW_Q30_UNIT, group + ROW_Q30_UNIT + LANES);
    return stuffedSpans.flatMap((isStuffed, span) => {
      const input = noise(SPAN_WORDS, 2 ** 24, span + 1).map((value, word) =>
        isStuffed && word % FRAME_WORDS >= LANES ? 0 : value,
      );
      (kernel.endsWith('Q30') ? heap.integers : heap.floats).set(input, group);
      ({ ...heap.kernels, ...heap.link(otherModes.module) })[kernel](
        group,
        SPAN_FRAMES,
        table,
        0,
        isTold && isStuffed ? 1 : 0,
      );
      return [...heap.floats.subarray(group, group + SPAN_WORDS)];
    });
  }

  test('skipping the idle chain changes nothing, also while it still rings', () => {
    const stuffedSpans = [true, true, false, true, true, false];
    expect(decimate(stuffedSpans, true)).toEqual(decimate(stuffedSpans, false));
  });
});
