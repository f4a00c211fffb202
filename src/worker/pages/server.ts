import { SLOT_WORDS } from '../../../worklet/engine/pages/layout';
import { REQUEST, TOO_LATE, UNREADABLE } from '../../../worklet/engine/pages/messages';
import type { PageBuilder, PageSource } from './builder';
import type { Courier } from './courier';
import { pageKey } from './plan';

/** Building is partly waiting for a file. Some turns are always left for what a voice asks for. */
const MOST_BUILDING = 8;
const MOST_IN_BACKGROUND = 3;
/** A page from a server is nearly all waiting, and takes only this share of a turn. */
const REMOTE_SHARE = 1 / 8;
/** A page that takes this long gives up its turn: a file on a drive that has stalled must not hold up the others. */
const STALLED_MS = 500;
/** A voice that still needs a page so long after its time asks again. Otherwise a backlog would never clear. */
const PATIENCE_MS = 150;
/** A page that is due this soon does not wait for others to share its parcel. */
const URGENT_MS = 100;

interface Order {
  sourceId: number;
  page: number;
  /** `Infinity` for a page that no voice has asked for. */
  dueMs: number;
  /** Each is told whether the page could be read, once the engine has it. */
  waiting: ((isRead: boolean) => void)[];
  isBuilding: boolean;
}

export interface ServerOptions {
  builder: PageBuilder;
  courier: Courier;
  sourceOf(id: number): PageSource | undefined;
  /** A voice has asked for a page of this source. */
  onWanted(id: number): void;
  onFailure(source: PageSource, error: unknown): void;
  /** Where the engine waits for its pages, none is ever too late. */
  isRealTime: boolean;
}

/** Builds the pages that are asked for, the earliest deadline first, and in between those that are to be kept. */
export class PageServer {
  private readonly orders = new Map<number, Order>();
  /** The earliest last. */
  private due: Order[] = [];
  private readonly background: Order[] = [];
  /** The pages that are being built and have not stalled, and since when. */
  private readonly turns = new Map<Order, number>();
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private readonly spareSlots: Float32Array[] = [];

  constructor(private readonly options: ServerOptions) {}

  /** Takes the engine's requests. Resolves once it has those that are due within `awaitedMs`. */
  async request(requests: Int32Array, awaitedMs = -1): Promise<void> {
    const nowMs = performance.now();
    const awaited: Promise<boolean>[] = [];
    for (let index = 0, at = 1; index < requests[0]; index++, at += REQUEST.fields) {
      const order = this.orderOf(requests[at + REQUEST.sourceId], requests[at + REQUEST.page]);
      this.options.onWanted(order.sourceId);
      const inMs = requests[at + REQUEST.dueMs];
      if (order.dueMs === Infinity && !order.isBuilding) this.due.push(order);
      order.dueMs = Math.min(order.dueMs, nowMs + inMs);
      if (inMs <= awaitedMs) awaited.push(new Promise((resolve) => order.waiting.push(resolve)));
    }
    this.due.sort((one, other) => other.dueMs - one.dueMs);
    this.carryOn();
    await Promise.all(awaited);
  }

  /** Sends a page when there is time. Resolves to false if it cannot be read. */
  send(sourceId: number, page: number): Promise<boolean> {
    const order = this.orderOf(sourceId, page);
    this.background.push(order);
    const sent = new Promise<boolean>((resolve) => order.waiting.push(resolve));
    this.carryOn();
    return sent;
  }

  private orderOf(sourceId: number, page: number): Order {
    const key = pageKey(sourceId, page);
    const order = this.orders.get(key) ?? { sourceId, page, dueMs: Infinity, waiting: [], isBuilding: false };
    this.orders.set(key, order);
    return order;
  }

  private takenTurns(): number {
    let taken = 0;
    for (const { sourceId } of this.turns.keys())
      taken += this.options.sourceOf(sourceId)?.isRemote ? REMOTE_SHARE : 1;
    return taken;
  }

  private carryOn(): void {
    for (let taken; (taken = this.takenTurns()) < MOST_BUILDING;) {
      const order = this.due.pop() ?? (taken < MOST_IN_BACKGROUND ? this.background.shift() : undefined);
      if (!order) break;
      if (!order.isBuilding) void this.serve(order);
    }
    if (this.turns.size === 0) this.options.courier.flush();
    else this.watchForStalls();
  }

  private async serve(order: Order): Promise<void> {
    const { sourceId, page, waiting } = order;
    const { courier } = this.options;
    order.isBuilding = true;
    this.turns.set(order, performance.now());
    const slot = this.spareSlots.pop() ?? new Float32Array(SLOT_WORDS);
    const words = await this.build(order, slot);
    // Waiting for the engine to take a parcel is no stall.
    this.turns.set(order, Infinity);
    this.orders.delete(pageKey(sourceId, page));
    await courier.pack({ sourceId, page, words }, slot, () => waiting.forEach((tell) => tell(words >= 0)));
    if (order.dueMs < performance.now() + URGENT_MS) courier.flush();
    this.spareSlots.push(slot);
    this.turns.delete(order);
    this.carryOn();
  }

  /** One timer serves all pages: one for each would cost a tenth of building it. */
  private watchForStalls(): void {
    if (this.watchdog !== undefined || ![...this.turns.values()].some(Number.isFinite)) return;
    this.watchdog = setTimeout(() => {
      this.watchdog = undefined;
      for (const [order, sinceMs] of this.turns)
        if (performance.now() - sinceMs >= STALLED_MS) this.turns.delete(order);
      this.carryOn();
    }, STALLED_MS / 4);
  }

  private async build({ sourceId, page, dueMs, waiting }: Order, slot: Float32Array): Promise<number> {
    const { builder, sourceOf, onFailure, isRealTime } = this.options;
    const source = sourceOf(sourceId);
    if (!source) return UNREADABLE;
    if (isRealTime && waiting.length === 0 && performance.now() > dueMs + PATIENCE_MS) return TOO_LATE;
    try {
      return await builder.build(source, page, slot);
    } catch (error) {
      onFailure(source, error);
      return UNREADABLE;
    }
  }
}
