import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../kernels/kernels';
import { kernelKit } from '../../kernels/kit';
import { Arena } from './arena';

const { module } = await kernelKit();

test('blocks never overlap, and once all are freed their memory is used again from the start', () => {
  const step = fc.oneof(
    fc.record({ words: fc.integer({ min: 1, max: 50000 }) }),
    fc.record({ free: fc.nat() }),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 80 }), (steps) => {
      const heap = new Heap(module);
      const arena = new Arena(heap);
      const blocks = [];
      for (const next of steps) {
        if ('words' in next) blocks.push({ address: arena.allocate(next.words), words: next.words });
        else arena.free(blocks.splice(next.free % (blocks.length + 1), 2));
        let end = heap.reservedWords;
        for (const { address, words } of blocks.toSorted((a, b) => a.address - b.address)) {
          expect(address).toBeGreaterThanOrEqual(end);
          end = address + words;
        }
        expect(end).toBeLessThanOrEqual(heap.floats.length);
      }
      arena.free(blocks);
      expect([arena.usedWords, arena.allocate(1 << 22)]).toEqual([0, heap.reservedWords]);
    }),
    { seed: 6, numRuns: 20 },
  );
});
