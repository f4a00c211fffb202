import { MOST_SLOTS } from './budget';

/** The two queues, whose heads are the first two places of the arrays. No slot is 0. */
export const [PASSING, KEPT] = [0, 1];
export const FIRST_SLOT = 2;

const PLACES = FIRST_SLOT + MOST_SLOTS;
const BUCKET_MASK = 0xffff;

const bucketOf = (sourceId: number, page: number): number =>
  ((sourceId & 0x3fff) * 40503 + page) & BUCKET_MASK;

/** Which page each slot is for, and in what order slots were last used. Nothing here allocates. */
export class Slots {
  readonly sourceIds = new Int32Array(PLACES);
  readonly queues = new Uint8Array(PLACES);
  readonly counts = new Int32Array(2);
  /** How many slots there is memory for. */
  capacity = 0;

  private readonly pages = new Int32Array(PLACES);
  private readonly buckets = new Int32Array(BUCKET_MASK + 1);
  /** The next slot of the same bucket, or the next free one. */
  private readonly chained = new Int32Array(PLACES);
  private readonly older = new Int32Array(PLACES);
  private readonly newer = new Int32Array(PLACES);
  private firstFree = 0;
  private firstUnused = FIRST_SLOT;

  constructor() {
    this.older[KEPT] = this.newer[KEPT] = KEPT;
  }

  get isFull(): boolean {
    return this.counts[PASSING] + this.counts[KEPT] >= this.capacity;
  }

  /** 0 if the page has none. */
  find(sourceId: number, page: number): number {
    let slot = this.buckets[bucketOf(sourceId, page)];
    while (slot !== 0 && (this.pages[slot] !== page || this.sourceIds[slot] !== sourceId))
      slot = this.chained[slot];
    return slot;
  }

  /** 0 if the queue is empty. */
  oldest(queue: number): number {
    return this.counts[queue] > 0 ? this.newer[queue] : 0;
  }

  /** 0 after the newest. */
  next(slot: number): number {
    return this.newer[slot] < FIRST_SLOT ? 0 : this.newer[slot];
  }

  /** Slots that have been used before come first, as their memory is paid for. There must be room. */
  add(sourceId: number, page: number): number {
    const slot = this.firstFree || this.firstUnused++;
    if (slot === this.firstFree) this.firstFree = this.chained[slot];
    const bucket = bucketOf(sourceId, page);
    this.sourceIds[slot] = sourceId;
    this.pages[slot] = page;
    this.chained[slot] = this.buckets[bucket];
    this.buckets[bucket] = slot;
    this.link(slot, PASSING, this.older[PASSING]);
    return slot;
  }

  remove(slot: number): void {
    const { buckets, chained } = this;
    const bucket = bucketOf(this.sourceIds[slot], this.pages[slot]);
    if (buckets[bucket] === slot) buckets[bucket] = chained[slot];
    else {
      let before = buckets[bucket];
      while (chained[before] !== slot) before = chained[before];
      chained[before] = chained[slot];
    }
    this.unlink(slot);
    chained[slot] = this.firstFree;
    this.firstFree = slot;
  }

  makeNewest(slot: number, queue: number): void {
    this.unlink(slot);
    this.link(slot, queue, this.older[queue]);
  }

  makeOldest(slot: number, queue: number): void {
    this.unlink(slot);
    this.link(slot, queue, queue);
  }

  private link(slot: number, queue: number, after: number): void {
    const { older, newer } = this;
    older[slot] = after;
    newer[slot] = newer[after];
    older[newer[after]] = slot;
    newer[after] = slot;
    this.queues[slot] = queue;
    this.counts[queue]++;
  }

  private unlink(slot: number): void {
    const { older, newer } = this;
    newer[older[slot]] = newer[slot];
    older[newer[slot]] = older[slot];
    this.counts[this.queues[slot]]--;
  }
}
