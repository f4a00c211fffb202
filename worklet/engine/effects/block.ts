import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import {
  EFFECT_GLIDE,
  EFFECT_STATE,
  FIRST_GLIDING,
  GLIDING_FRAMES,
  GLIDING_WORDS,
  RING,
  RING_LENGTH,
  RING_POSITION,
} from '../../kernels/assembly/effect-layout';
import { LANES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';

/** By then a glide is within a millionth of its target. */
const TIME_CONSTANTS = 14;

/** The memory of one of the effects' kernels: its settings, and a ring of what it has heard. */
export class Block {
  readonly address: Words;
  private readonly longestGlide: Frames;

  constructor(
    protected readonly heap: Heap,
    private readonly ringWords: Words,
    glideFrames: Frames,
  ) {
    this.address = heap.reserve(RING + ringWords);
    heap.integers[this.address + RING_LENGTH] = 4 * ringWords;
    heap.floats[this.address + EFFECT_GLIDE] = 1 / glideFrames;
    this.longestGlide = (TIME_CONSTANTS * glideFrames) | 0;
  }

  /** Sets the rows gliding, and gives the place for the values that this one is to approach. */
  targetOf(row: Words): Words {
    this.heap.integers[this.address + GLIDING_FRAMES] = this.longestGlide;
    return this.address + row + LANES;
  }

  /** Starts from silence, with every row at its target. */
  start(): void {
    const { floats } = this.heap;
    floats.fill(0, this.address + EFFECT_STATE, this.address + EFFECT_STATE + LANES);
    for (let row = this.address + FIRST_GLIDING; row < this.address + RING; row += GLIDING_WORDS)
      floats.copyWithin(row, row + LANES, row + GLIDING_WORDS);
    this.heap.integers[this.address + RING_POSITION] = 0;
    this.heap.integers[this.address + GLIDING_FRAMES] = 0;
  }

  /** Empties no more of the ring than has been written, since memory that was never touched costs nothing. */
  forget(writtenWords: Words): void {
    const ring = this.address + RING;
    this.heap.floats.fill(0, ring, ring + Math.min(this.ringWords, writtenWords));
  }
}

export const framesOf = (seconds: Seconds, sampleRate: Hertz): Frames => Math.round(seconds * sampleRate) | 0;
