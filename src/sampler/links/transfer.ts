// One span of a file on its way here, whatever the server makes of the request for it.
import type { Download } from './download';
import { exchange } from './http/exchange';
import { changedError, LinkError, PassingError } from './http/failures';
import { certainSizeOf, isEncoded, lengthOf, rangeOf, versionOf } from './http/headers';
import { RANK } from './http/queue';
import type { Span } from './pieces';

type Body = AsyncIterable<Uint8Array<ArrayBuffer>>;

const PIECE_BYTES = 1 << 16;
/** A whole file of which only the header was wanted is broken off, unless its first moments show that it will soon be here. */
const [TRIAL_MS, SOON_MS] = [50, 300];

/** An answer that is of another version than the first. */
export class OtherVersion extends Error {
  constructor(readonly version: string) {
    super(version);
  }
}

export class Transfer {
  private readonly controller = new AbortController();

  constructor(
    private readonly download: Download,
    /** What it has yet to bring. */
    public span: Span,
    /** While nobody waits for it. */
    private readonly idleRank: number,
  ) {}

  readonly cancel = (): void => this.controller.abort(this.download.signal.reason);

  private get rank(): number {
    const { download } = this;
    const rank = Math.min(this.idleRank, ...download.wantsIn(this.span).map((want) => want.rank()));
    // A whole file keeps its turn for long, and the notes that are played meanwhile need theirs.
    return rank === RANK.audio && !download.hasRanges ? RANK.bulk : rank;
  }

  /** It may end before its span does. */
  async run(): Promise<void> {
    const { download } = this;
    const { url, scope, signal } = download;
    signal.throwIfAborted();
    let isRanged = false;
    signal.addEventListener('abort', this.cancel);
    await exchange({
      ...{ url, scope, signal: this.controller.signal },
      rank: () => this.rank,
      keptBytes: () => download.pieces.bytes,
      init: (isLast) => {
        // Some servers and browsers fail at any request for a range.
        isRanged = download.hasRanges && !(isLast && download.versions.length === 0);
        const headers = isRanged ? { Range: `bytes=${this.span[0]}-${this.span[1] - 1}` } : undefined;
        // A browser's cache lets only one request for an address through at a time.
        return { headers, cache: download.versions.length === 0 ? download.firstCache : 'no-store' };
      },
      take: (response, body) => this.take(response, body, isRanged),
    }).finally(() => signal.removeEventListener('abort', this.cancel));
  }

  private async take(response: Response, body: Body, isRanged: boolean): Promise<void> {
    const { download } = this;
    const isFirst = download.versions.length === 0;
    if (response.status === 416) {
      if (!isFirst || !isRanged) throw changedError();
      download.hasRanges = false;
      return;
    }
    const isPartial = response.status === 206 && isRanged;
    const { start = this.span[0], size = download.size } = rangeOf(response);
    const version = versionOf(response);
    if (isFirst) download.finalUrl = response.url || download.url;
    else if (size !== download.size && download.size < Infinity) throw changedError();
    else if (!download.accepts(version)) throw new OtherVersion(version);
    if (isPartial && isFirst) return this.takeFirstRange(response, body);
    if (isPartial) return this.takeRange(start, body);
    if (isFirst) download.versions.push(version);
    return this.takeWhole(response, body);
  }

  /** Nothing of it is kept until it has proved to be the start of the file itself, and not of a compressed form. */
  private async takeFirstRange(response: Response, body: Body): Promise<void> {
    const { download } = this;
    const parts = [];
    if (!isEncoded(response)) for await (const bytes of body) parts.push(bytes);
    const blob = new Blob(parts);
    const {
      start = 0,
      end = lengthOf(response) ?? Math.min(blob.size, this.span[1]),
      size,
    } = rangeOf(response);
    if (start !== 0 || blob.size !== end || end === 0) return void (download.hasRanges = false);
    download.versions.push(versionOf(response));
    download.size = size ?? (end < this.span[1] ? end : Infinity);
    download.add({ start, blob });
  }

  private async takeRange(start: number, body: Body): Promise<void> {
    const [asked] = this.span;
    if (start > asked) throw new LinkError('the server sent another part of it than was asked for');
    try {
      await this.receive(start, body, (end) => {
        if (end > this.download.size) throw changedError();
        return true;
      });
    } catch (error) {
      if (this.span[0] < this.span[1]) throw error;
    }
    if (this.span[0] === asked)
      throw new PassingError('the server sent nothing of the part that was asked for');
  }

  private async takeWhole(response: Response, body: Body): Promise<void> {
    const { download } = this;
    download.leaveTo(this);
    download.likelySize = lengthOf(response);
    this.span = [0, Infinity];
    const startMs = performance.now();
    let isBrokenOff = false;
    const end = await this.receive(0, body, async (at, bytes) => {
      if (at === bytes.length) {
        const size = certainSizeOf(response, bytes) ?? download.size;
        const isOtherSize = download.size < Infinity && size !== download.size;
        if (isOtherSize || !(await download.pieces.agreeWith({ start: 0, blob: new Blob([bytes]) })))
          throw changedError();
        download.size = size;
      }
      const tookMs = performance.now() - startMs;
      const isLong =
        download.size < Infinity && tookMs > TRIAL_MS && tookMs * (download.size / at - 1) > SOON_MS;
      isBrokenOff = isLong && !download.isPlayed && download.wantsIn([0, Infinity]).length === 0;
      return !isBrokenOff;
    });
    if (isBrokenOff) return;
    if (download.size < Infinity && end !== download.size) throw changedError();
    download.size = end;
  }

  /** Hands the body to the download in pieces, for as long as `goesOn`. Gives where it ended. */
  private async receive(
    start: number,
    body: Body,
    goesOn: (end: number, bytes: Uint8Array<ArrayBuffer>) => boolean | Promise<boolean>,
  ): Promise<number> {
    const { download } = this;
    const parts: BlobPart[] = [];
    let end = start;
    const handOver = (): void => {
      const piece = { start, blob: new Blob(parts.splice(0)) };
      const isBulk = download.hasRanges && this.rank === RANK.bulk;
      start = end;
      this.span = [Math.max(this.span[0], end), this.span[1]];
      download.add(piece, isBulk);
    };
    try {
      for await (const bytes of body) {
        if (!(await goesOn(end + bytes.length, bytes))) break;
        parts.push(bytes);
        end += bytes.length;
        const isAwaited = download.wantsIn([start, end]).some(({ span }) => span[1] <= end);
        if (isAwaited || end - start >= PIECE_BYTES) handOver();
      }
      return end;
    } finally {
      if (parts.length > 0) handOver();
    }
  }
}
