export type Span = [start: number, end: number];

export interface Piece {
  start: number;
  blob: Blob;
}

/** What is left of a span once others are taken out. Those must be in order of their starts. */
export function without([start, end]: Span, others: Iterable<Span>): Span[] {
  const left: Span[] = [];
  for (const [from, to] of others) {
    if (from >= end) break;
    if (from > start) left.push([start, from]);
    start = Math.max(start, to);
  }
  return start < end ? [...left, [start, end]] : left;
}

export const spanOf = ({ start, blob }: Piece): Span => [start, start + blob.size];

/** What has come of one file. It lies in blobs, which a browser may move to disk. */
export class Pieces {
  /** In order, and none overlaps another. */
  readonly all: Piece[] = [];
  bytes = 0;

  /** Gives the parts that are new. */
  add({ start, blob }: Piece): Piece[] {
    return this.gapsIn([start, start + blob.size]).map(([from, to]) => {
      const piece = {
        start: from,
        blob: to - from === blob.size ? blob : blob.slice(from - start, to - start),
      };
      this.all.splice(this.indexAt(from), 0, piece);
      this.bytes += to - from;
      return piece;
    });
  }

  gapsIn(span: Span): Span[] {
    return without(span, this.within(span).map(spanOf));
  }

  /** There must be no gap in it. */
  slice([start, end]: Span): Blob {
    return new Blob(
      this.within([start, end]).map((piece) =>
        piece.blob.slice(Math.max(0, start - piece.start), Math.min(piece.blob.size, end - piece.start)),
      ),
    );
  }

  /** Whether these are the same bytes, as far as both have them. */
  async agreeWith(other: Piece): Promise<boolean> {
    const theirs = new Uint8Array(await other.blob.arrayBuffer());
    for (const span of without(spanOf(other), this.gapsIn(spanOf(other)))) {
      const ours = new Uint8Array(await this.slice(span).arrayBuffer());
      if (ours.some((byte, index) => byte !== theirs[span[0] - other.start + index])) return false;
    }
    return true;
  }

  private within([start, end]: Span): Piece[] {
    return this.all.slice(this.indexAt(start), this.indexAt(end) + 1).filter((piece) => piece.start < end);
  }

  /** Of the first piece that ends after this byte. */
  private indexAt(byte: number): number {
    let [low, high] = [0, this.all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spanOf(this.all[middle])[1] > byte) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
