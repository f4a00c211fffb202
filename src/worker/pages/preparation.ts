import type { MidiNote } from '../../instrument/units';
import type { ChosenPage } from './choice';
import { inBatches, type LibraryLink } from './library-link';
import type { PageServer } from './server';

/** How far the pages that are kept have come. */
export interface Readiness {
  /** From 0 to 1. */
  fraction: number;
  /** The keys whose notes would start late, or not at all. */
  waitingKeys: MidiNote[];
  /** All pages fit in the budget, so none will be read as it plays. */
  isWhole: boolean;
}

const PAGES_PER_BATCH = 1024;
/** Enough to fill the parcels that can be under way. */
const SIDE_BY_SIDE = 24;

/** Has the engine keep a choice of pages, and sends it those that it lacks, in their order. */
export class Preparation {
  missing: ChosenPage[] = [];
  readCount = 0;
  private doneCount = 0;
  /** For each key, how many of its first pages the engine lacks. */
  private readonly lacking = new Int32Array(128);
  private begunCount = 0;
  private isStopped = false;

  constructor(
    private readonly library: LibraryLink,
    private readonly server: PageServer,
  ) {}

  get fraction(): number {
    return this.missing.length === 0 ? 1 : this.doneCount / this.missing.length;
  }

  get waitingKeys(): MidiNote[] {
    return [...this.lacking.keys()].filter((key) => this.lacking[key] > 0);
  }

  /** Returns false if the device does not grant the memory. */
  async begin(pages: ChosenPage[], leastSlots?: number): Promise<boolean> {
    if (!(await this.library.beginKeeping(leastSlots))) return false;
    await inBatches(pages, PAGES_PER_BATCH, async (batch) => {
      const areMissing = await this.library.keep(
        Int32Array.from(batch.flatMap(({ sourceId, page }) => [sourceId, page])),
      );
      this.missing.push(...batch.filter((_, index) => areMissing[index]));
    });
    for (const page of this.missing) this.count(page, 1);
    return true;
  }

  /** Goes on until so many of the missing pages are done, or it is stopped. `step` is awaited after each. */
  async sendUpTo(count: number, step: () => Promise<void> | void): Promise<void> {
    const takeTurns = async (): Promise<void> => {
      while (!this.isStopped && this.begunCount < Math.min(count, this.missing.length)) {
        const page = this.missing[this.begunCount++];
        const isRead = await this.server.send(page.sourceId, page.page);
        this.doneCount++;
        if (isRead) this.readCount++;
        if (isRead) this.count(page, -1);
        if (!this.isStopped) await step();
      }
    };
    await Promise.all(Array.from({ length: SIDE_BY_SIDE }, takeTurns));
  }

  stop(): void {
    this.isStopped = true;
  }

  private count({ keys }: ChosenPage, change: number): void {
    for (const [low, high] of keys)
      for (let key = Math.ceil(low); key <= high; key++) this.lacking[key] += change;
  }
}
