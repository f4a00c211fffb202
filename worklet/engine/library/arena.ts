import type { Heap, Words } from '../../kernels/kernels';

/** Just under the 4 GB that WebAssembly can address. */
export const ARENA_CAPACITY: Words = 2 ** 30 - 2 ** 22;

interface Gap {
  address: Words;
  words: Words;
}

/** Hands out the heap above what is reserved. WebAssembly memory never shrinks, so gaps are reused. */
export class Arena {
  usedWords: Words = 0;
  /** In order of address, and never touching each other or the top. */
  private readonly gaps: Gap[] = [];
  private top: Words = 0;

  constructor(private readonly heap: Heap) {}

  /** Grows the memory once for many allocations, since each growth may cost a garbage collection. */
  expect(words: Words): void {
    this.heap.growTo(this.heap.reservedWords + this.usedWords + words);
  }

  allocate(words: Words): Words {
    const index = this.gaps.findIndex((gap) => gap.words >= words);
    const address = index < 0 ? Math.max(this.top, this.heap.reservedWords) : this.gaps[index].address;
    if (index < 0) {
      this.heap.growTo(address + words);
      this.top = address + words;
    } else if (this.gaps[index].words === words) this.gaps.splice(index, 1);
    else this.gaps[index] = { address: address + words, words: this.gaps[index].words - words };
    this.usedWords += words;
    return address;
  }

  free(blocks: readonly Gap[]): void {
    for (const { words } of blocks) this.usedWords -= words;
    const all = [...this.gaps.splice(0), ...blocks].sort((one, other) => one.address - other.address);
    for (const { address, words } of all) {
      const last = this.gaps.at(-1);
      if (last && last.address + last.words === address) last.words += words;
      else this.gaps.push({ address, words });
    }
    const last = this.gaps.at(-1);
    if (last && last.address + last.words === this.top) {
      this.top = last.address;
      this.gaps.pop();
    }
  }
}
