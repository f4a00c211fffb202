import type { Frames } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { handoverOf, pageOf, pageStartOf, seamFrames, type Levels, type Track } from './layout';

/** More than a plain mode passes through in a few spans, at the highest ratio. */
const MOST_PAGES = 2048;

/** Lists the pages that playing a stretch of one level reads, as `Resampler` goes through loops and into tails. */
export class PageWalk {
  /** Set these two first. They are fields since V8 may box a double that is passed to a function. */
  from: Frames = ZERO;
  exit: Frames = Infinity;

  count = 0;
  readonly pages = new Int32Array(MOST_PAGES);
  /** How far from the stretch's start each page is first read. */
  readonly distances = new Int32Array(MOST_PAGES);

  walk({ body, tail }: Levels, level: number, length: Frames): void {
    this.count = 0;
    const handover = handoverOf(level);
    const pastExit = this.from - this.exit;
    // Until it has crossed over, a voice may yet have to go round again.
    if (!tail || pastExit < handover + seamFrames(level)) this.walkBody(body[level], level, length);
    if (!tail || pastExit + length < handover || pastExit >= tail[level].limit) return;
    const start = Math.max(pastExit, handover) | 0;
    const end = Math.min(pastExit + length, tail[level].limit) | 0;
    this.cover(tail[level], level, start, end, (start - pastExit) | 0);
  }

  /** What a release would read first. */
  walkTailStart({ tail }: Levels, level: number, length: Frames): void {
    this.count = 0;
    const start = handoverOf(level);
    if (tail) this.cover(tail[level], level, start, Math.min(start + length, tail[level].limit), 0);
  }

  private walkBody(track: Track, level: number, length: Frames): void {
    const { limit, window, seam } = track;
    let position = this.from;
    // The second pass starts at the jump, so a third would meet nothing new.
    for (let pass = 0, done = 0; pass < 2 && done < length; pass++) {
      const hasJumped = position >= limit;
      if (hasJumped && window === 0) return;
      const start =
        (hasJumped ? position - window * (Math.floor((position - limit) / window) + 1) : position) | 0;
      const run = Math.min(length - done, limit - start);
      this.cover(track, level, start, start + run, done);
      if (hasJumped && start + window < limit + seam)
        this.cover(track, level, start + window, Math.min(start + window + run, limit + seam), done);
      position += run;
      done += run;
    }
  }

  private cover(track: Track, level: number, start: Frames, end: Frames, distance: Frames): void {
    const last = pageOf(track, (end - 1) >> level);
    for (let page = pageOf(track, start >> level); page <= last && this.count < MOST_PAGES; page++) {
      this.pages[this.count] = page;
      this.distances[this.count++] = distance + Math.max(0, (pageStartOf(track, page) << level) - start);
    }
  }
}
