import { BUFFER_FRAMES, type StageFilter } from './stage-filter';
import { WORD_BYTES, type Address, type Workspace } from './workspace';

/** Frames that wait for a stage. The window of its next output starts at `buffer`. */
interface Queue {
  filter: StageFilter;
  buffer: Address;
  held: number;
  phase: number;
}

/** Takes frames that are valid only during the call. */
export type Sink = (frames: Address, count: number) => void;

/** Moves one channel through the stages, as floats or integers alike. Output 0 lies at input 0. */
export class Chain {
  /** Whether an integer sample has met the end of its range, in any stage. */
  saturated = false;
  private readonly queues: Queue[] = [];
  private readonly output: Address;

  constructor(
    private readonly space: Workspace,
    filters: StageFilter[],
    private readonly sink: Sink,
  ) {
    this.output = space.allocate(BUFFER_FRAMES);
    // Each stage starts as far before time 0 as the next one reads, so that no ringing is cut off.
    let start = 0;
    for (const filter of filters.toReversed()) {
      const { up, down, reach } = filter.plan;
      const frame = Math.floor((start * down) / up);
      const phase = start * down - frame * up;
      this.queues.unshift({ filter, buffer: space.allocate(BUFFER_FRAMES), held: 0, phase });
      start = frame - (reach - 1);
    }
    this.writeSilence(-start);
  }

  /** `fill` puts `count` of the `frames`, from `from` on, at `target`. */
  write(frames: number, fill: (target: Address, from: number, count: number) => void): void {
    for (let from = 0; from < frames;) {
      const count = Math.min(frames - from, this.roomIn(0));
      fill(this.endOf(0), from, count);
      this.receive(0, count);
      from += count;
    }
  }

  writeSilence(frames: number): void {
    this.write(frames, (target, _from, count) => this.space.integers(target, count).fill(0));
  }

  private roomIn(stage: number): number {
    return BUFFER_FRAMES - (this.queues.at(stage)?.held ?? 0);
  }

  private endOf(stage: number): Address {
    const queue = this.queues.at(stage);
    return queue ? queue.buffer + queue.held * WORD_BYTES : this.output;
  }

  /** Takes in the frames that were just put at a stage's end, and passes on all that they allow. */
  private receive(stage: number, frames: number): void {
    const { space } = this;
    if (space.q30 && space.kernels.reachesRail(this.endOf(stage), frames)) this.saturated = true;
    const queue = this.queues.at(stage);
    if (!queue) return this.sink(this.output, frames);

    const { up, down, reach } = queue.filter.plan;
    queue.held += frames;
    const endTime = (queue.held - 2 * reach + 1) * up;
    let time = queue.phase;
    while (time < endTime) {
      const count = Math.min(Math.ceil((endTime - time) / down), this.roomIn(stage + 1));
      const window = queue.buffer + Math.floor(time / up) * WORD_BYTES;
      queue.filter.run(window, time % up, this.endOf(stage + 1), count);
      this.receive(stage + 1, count);
      time += count * down;
    }
    const used = Math.floor(time / up);
    space.integers(queue.buffer, queue.held).copyWithin(0, used);
    queue.held -= used;
    queue.phase = time % up;
  }
}
