// One file on a server: it fetches what is wanted of it, by range or else whole, and no byte twice.
import type { RequestScope } from '../../instrument/file-data';
import { isHttp } from './basics';
import { changedError } from './http/failures';
import { RANK, serveQueue, type Queued } from './http/queue';
import { Pieces, spanOf, without, type Piece, type Span } from './pieces';
import { OtherVersion, Transfer } from './transfer';

/** A longer span is split, so that a note never waits behind all of it. */
const MOST_REQUEST_BYTES = 1 << 19;
/** A server that gives the same content more versions than this gives a new one each time. */
const MOST_VERSIONS = 3;
/** After a failure, the hundreds of pages that no note is waiting for fail at once, and leave the server alone. */
const REST_MS = 3000;

export interface Want extends Queued {
  span: Span;
}

interface Waiter extends Want {
  resolve(): void;
  reject(error: unknown): void;
}

export class Download {
  readonly pieces = new Pieces();
  /** `Infinity` until it is known. */
  size = Infinity;
  /** The first is that of the first answer. Any others have been seen to mean the same content. */
  readonly versions: string[] = [];
  finalUrl: string;
  hasRanges: boolean;
  /** Once it is, a server without ranges is heard out, since it would have to begin again. */
  isPlayed = false;
  /** For a file of no known size: what its server has announced. */
  likelySize: number | undefined;
  onPiece: ((piece: Piece, isBulk: boolean) => void) | undefined;
  private failure = { error: undefined as unknown, untilMs: 0 };
  private readonly comparisons = new Map<string, Promise<void>>();
  private readonly waiters = new Set<Waiter>();
  private readonly transfers = new Set<Transfer>();

  constructor(
    readonly url: string,
    readonly scope: RequestScope,
    readonly signal: AbortSignal,
    /** How the first request uses the browser's cache. */
    readonly firstCache: RequestCache = 'no-cache',
  ) {
    this.finalUrl = url;
    this.hasRanges = isHttp(url);
  }

  get isBusy(): boolean {
    return this.transfers.size > 0;
  }

  /** Resolves once the span has come, as far as it lies within the file. */
  fetch(want: Want): Promise<void> {
    return new Promise((resolve, reject) => {
      const isFutile = want.rank() === RANK.audio && performance.now() < this.failure.untilMs;
      if (isFutile && !this.has(want.span)) return reject(this.failure.error);
      this.waiters.add({ ...want, resolve, reject });
      this.carryOn();
      serveQueue();
    });
  }

  /** How much of the way to a span has come, from 0 to 1. */
  fractionOf([start, end]: Span): number {
    const { bytes } = this.pieces;
    const span: Span = [
      this.hasRanges ? start : 0,
      Math.min(end, this.size < Infinity ? this.size : (this.likelySize ?? bytes + 4 * MOST_REQUEST_BYTES)),
    ];
    const lacking = this.pieces.gapsIn(span).reduce((sum, [from, to]) => sum + to - from, 0);
    return 1 - lacking / Math.max(1, span[1] - span[0]);
  }

  /** Those that wait for something in a span. */
  wantsIn([start, end]: Span): Want[] {
    return [...this.waiters].filter(({ span }) => span[0] < end && span[1] > start);
  }

  add(piece: Piece, isBulk = false): void {
    for (const added of this.pieces.add(piece)) this.onPiece?.(added, isBulk);
    this.carryOn();
  }

  accepts(version: string): boolean {
    const { versions } = this;
    return !version || !versions[0] || versions.includes(version) || versions.length > MOST_VERSIONS;
  }

  /** One transfer brings the whole file, so the others are of no use. */
  leaveTo(whole: Transfer): void {
    this.hasRanges = false;
    this.cancelWhere((other) => other !== whole);
  }

  /** Putting a site up again gives every file a new version. A few pieces tell whether it has changed. */
  private async compare(version: string): Promise<void> {
    const { all } = this.pieces;
    if (all.length === 0) throw changedError();
    const now = new Download(this.url, this.scope, this.signal, 'reload');
    const largest = all.reduce((one, other) => (other.blob.size > one.blob.size ? other : one));
    for (const piece of new Set([all[0], largest, all[all.length - 1]])) {
      const [start, end] = spanOf(piece);
      if (start > 0 && now.versions.length === 0) await now.fetch({ span: [0, 1], rank: () => RANK.opening });
      await now.fetch({ span: [start, Math.min(end, start + MOST_REQUEST_BYTES)], rank: () => RANK.opening });
      if (!(await now.pieces.agreeWith(piece))) throw changedError();
    }
    this.versions.push(version);
  }

  private compareOnce({ version }: OtherVersion): Promise<void> {
    const comparison = this.comparisons.get(version) ?? this.compare(version);
    this.comparisons.set(version, comparison);
    return comparison.finally(() => this.comparisons.delete(version));
  }

  private has([start, end]: Span): boolean {
    return this.pieces.gapsIn([start, Math.min(end, this.size)]).length === 0;
  }

  private carryOn(): void {
    for (const waiter of this.waiters) {
      const [start, end] = waiter.span;
      if (this.has(waiter.span) && this.waiters.delete(waiter)) waiter.resolve();
      else if (!this.hasRanges) this.fetchWhole();
      else this.fetchRange([start, Math.min(end, this.size)]);
    }
  }

  private fetchWhole(): void {
    if (this.transfers.size === 0) this.begin([0, Infinity], RANK.bulk);
  }

  /** Sees that so much is here or on its way, from a byte on. */
  fetchAhead(start: number, bytes: number): void {
    if (this.hasRanges) this.fetchRange([start, Math.min(this.size, start + bytes)], RANK.opening);
  }

  cancel(): void {
    this.cancelWhere(() => true);
  }

  private cancelWhere(isUseless: (transfer: Transfer) => boolean): void {
    for (const transfer of this.transfers)
      if (isUseless(transfer) && this.transfers.delete(transfer)) transfer.cancel();
  }

  /** Fetches what is neither here nor on its way. */
  private fetchRange(span: Span, rank = RANK.bulk): void {
    const coming = [...this.transfers].map((transfer) => transfer.span).sort(([one], [other]) => one - other);
    for (const [start, end] of this.pieces.gapsIn(span).flatMap((gap) => without(gap, coming)))
      for (let at = start; at < end; at += MOST_REQUEST_BYTES)
        this.begin([at, Math.min(end, at + MOST_REQUEST_BYTES)], rank);
  }

  private begin(span: Span, rank: number): void {
    const transfer = new Transfer(this, span, rank);
    this.transfers.add(transfer);
    const fail = (error: unknown): void => {
      if (!this.transfers.has(transfer)) return;
      this.failure = { error, untilMs: performance.now() + REST_MS };
      for (const waiter of this.wantsIn(transfer.span) as Waiter[]) {
        this.waiters.delete(waiter);
        waiter.reject(error);
      }
      // Nor is the rest of what they wanted any use now.
      this.cancelWhere((other) => this.wantsIn(other.span).length === 0);
    };
    void transfer
      .run()
      .catch((error) => (error instanceof OtherVersion ? this.compareOnce(error) : Promise.reject(error)))
      .catch(fail)
      .then(() => {
        this.transfers.delete(transfer);
        this.carryOn();
      });
  }
}
