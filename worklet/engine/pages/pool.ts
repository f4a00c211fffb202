import type { Frames } from '../../../src/instrument/units';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import type { Clock } from '../clock';
import { keptPagesWithin, MOST_SLOTS } from './budget';
import { SLOT_WORDS } from './layout';
import { ANSWER, MOST_REQUESTS, placeInParcel, REQUEST, TOO_LATE, UNREADABLE } from './messages';
import { FIRST_SLOT, KEPT, PASSING, Slots } from './slots';

/** A page is `ABSENT` also while it has a slot for which no voice has asked. */
export const [ABSENT, ASKED, READY, LOST] = [0, 1, 2, 3];

/** How often voices ask for what lies ahead of them. */
export const LOOK_AHEAD_INTERVAL: Frames = 8 * SPAN_FRAMES;
/** Keeps it a small integer to V8. */
const REVISION_MASK = 2 ** 30 - 1;
const RETRY_SECONDS = 5;
/** A page is asked for again if it turns out to be due this much sooner. */
const SOONER_SECONDS = 0.03;

/** The engine's memory for pages. Some are kept; the others make way, the longest unused first. */
export class PagePool {
  /** Whoever passes these on sets their count, which comes first, back to 0. */
  readonly requests = new Int32Array(1 + MOST_REQUESTS * REQUEST.fields);
  readyCount = 0;
  /** A page that was needed at once found no slot. */
  isShort = false;
  /** It changes whenever a page leaves its address. */
  revision = 0;

  private readonly slots = new Slots();
  private readonly states = new Uint8Array(FIRST_SLOT + MOST_SLOTS);
  private readonly usedAt = new Float64Array(FIRST_SLOT + MOST_SLOTS);
  /** For a page that is lost: when it may be tried again. */
  private readonly dueAt = new Float64Array(FIRST_SLOT + MOST_SLOTS);
  private readonly mostKept: number;
  /** Where slot 0 would lie. */
  private base: Words = 0;

  constructor(
    private readonly heap: Heap,
    protected readonly clock: Clock,
    readonly budgetBytes: number,
  ) {
    this.mostKept = keptPagesWithin(budgetBytes);
  }

  get capacity(): number {
    return this.slots.capacity;
  }

  /** How many slots are left for the pages that voices pass through. */
  get passingCapacity(): number {
    return this.slots.capacity - this.slots.counts[KEPT];
  }

  /** A copy, for a caller that may allocate. */
  takeRequests(): Int32Array {
    const requests = this.requests.slice(0, 1 + this.requests[0] * REQUEST.fields);
    this.requests[0] = 0;
    return requests;
  }

  /** 0 unless the page is ready. */
  addressOf(sourceId: number, page: number): Words {
    const slot = this.slots.find(sourceId, page);
    return this.states[slot] === READY ? this.base + slot * SLOT_WORDS : 0;
  }

  /** Gives a page's state, asks for it if need be, and holds on to it. An urgent one may take any slot not in use. */
  want(sourceId: number, page: number, inFrames: Frames, isUrgent: boolean): number {
    const { slots, states, clock } = this;
    const slot = slots.find(sourceId, page) || this.take(sourceId, page, isUrgent);
    if (slot === 0) return ABSENT;
    slots.makeNewest(slot, slots.queues[slot]);
    this.usedAt[slot] = clock.frame;
    const state = states[slot];
    if (state === READY || (state === LOST && clock.frame < this.dueAt[slot])) return state;
    const isSooner = clock.frame + inFrames < this.dueAt[slot] - SOONER_SECONDS * clock.sampleRate;
    if (state !== ASKED || isSooner) this.ask(slot, page, inFrames);
    return states[slot] === ASKED ? ASKED : ABSENT;
  }

  /** Keeps the start of a note that was played, in the place of the kept page that has been unused longest. */
  keepPlayed(sourceId: number, page: number): void {
    const { slots } = this;
    const slot = slots.find(sourceId, page);
    if (slot === 0 || slots.queues[slot] === KEPT) return;
    slots.makeNewest(slot, KEPT);
    if (slots.counts[KEPT] > this.mostKept) slots.makeNewest(slots.oldest(KEPT), PASSING);
  }

  /** Sets a slot aside for a page, behind those kept before it. Returns true if the page has yet to be sent. */
  keep(sourceId: number, page: number): boolean {
    const slot = this.slots.find(sourceId, page) || this.take(sourceId, page, true);
    if (slot === 0) return false;
    this.slots.makeOldest(slot, KEPT);
    return this.states[slot] !== READY;
  }

  isKept(sourceId: number, page: number): boolean {
    const slot = this.slots.find(sourceId, page);
    return this.states[slot] === READY && this.slots.queues[slot] === KEPT;
  }

  /** Kept pages stay until their slots are needed. Lost ones may be tried again. */
  keepNothing(): void {
    const { slots, states } = this;
    for (let slot; (slot = slots.oldest(KEPT));) slots.makeNewest(slot, PASSING);
    for (let slot = slots.oldest(PASSING); slot; slot = slots.next(slot)) {
      if (states[slot] === LOST) states[slot] = ABSENT;
    }
  }

  /** A page whose slot has gone to another in the meantime is ignored. */
  receive(parcel: ArrayBuffer): void {
    const { states, clock } = this;
    const header = new Int32Array(parcel);
    for (let index = 0, at = 1; index < header[0]; index++, at += ANSWER.fields) {
      const slot = this.slots.find(header[at + ANSWER.sourceId], header[at + ANSWER.page]);
      const words = header[at + ANSWER.words];
      if (slot === 0 || states[slot] === READY) continue;
      states[slot] = words === TOO_LATE ? ABSENT : words === UNREADABLE ? LOST : READY;
      if (words === UNREADABLE) this.dueAt[slot] = clock.frame + RETRY_SECONDS * clock.sampleRate;
      if (states[slot] !== READY) continue;
      this.readyCount++;
      this.heap.floats.set(
        new Float32Array(parcel, 4 * placeInParcel(index), words),
        this.base + slot * SLOT_WORDS,
      );
    }
  }

  drop(sourceIds: Set<number>): void {
    const { slots } = this;
    for (const queue of [PASSING, KEPT]) {
      for (let slot = slots.oldest(queue), next; slot; slot = next) {
        next = slots.next(slot);
        if (sourceIds.has(slots.sourceIds[slot])) this.free(slot);
      }
    }
  }

  /** Returns false if the device refuses. Memory that no page has touched costs nothing. */
  growTo(slotCount: number): boolean {
    const { heap, slots } = this;
    if (slotCount <= slots.capacity) return true;
    if (slotCount > MOST_SLOTS) return false;
    if (slots.capacity === 0) this.base = heap.reserve(0) - FIRST_SLOT * SLOT_WORDS;
    try {
      heap.growTo(this.base + (FIRST_SLOT + slotCount) * SLOT_WORDS);
    } catch {
      return false;
    }
    slots.capacity = slotCount;
    return true;
  }

  private take(sourceId: number, page: number, isUrgent: boolean): number {
    const { slots } = this;
    if (slots.isFull) {
      const oldest = slots.oldest(PASSING);
      const unusedFrames = this.clock.frame - this.usedAt[oldest];
      if (oldest === 0 || unusedFrames <= (isUrgent ? SPAN_FRAMES : 2 * LOOK_AHEAD_INTERVAL)) {
        this.isShort ||= isUrgent;
        return 0;
      }
      this.free(oldest);
    }
    const slot = slots.add(sourceId, page);
    this.usedAt[slot] = -Infinity;
    return slot;
  }

  private free(slot: number): void {
    if (this.states[slot] === READY) this.readyCount--;
    this.states[slot] = ABSENT;
    this.slots.remove(slot);
    this.revision = (this.revision + 1) & REVISION_MASK;
  }

  private ask(slot: number, page: number, inFrames: Frames): void {
    const { requests, clock } = this;
    if (requests[0] === MOST_REQUESTS) return;
    const at = 1 + requests[0]++ * REQUEST.fields;
    requests[at + REQUEST.sourceId] = this.slots.sourceIds[slot];
    requests[at + REQUEST.page] = page;
    requests[at + REQUEST.dueMs] = (1000 * inFrames) / clock.sampleRate;
    this.states[slot] = ASKED;
    this.dueAt[slot] = clock.frame + inFrames;
  }
}
