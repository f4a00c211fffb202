import { PARAMETERS } from '../../instrument/parameters';
import { clamp } from '../../instrument/units';

const { min, max } = PARAMETERS.tempoBpm;
const MS_PER_MINUTE = 60_000;
const MOST_TAPS = 9;
/** A gap that differs from those before by more than this share of them means another tempo. */
const TOLERANCE = 0.35;

export class TapTempo {
  private tapsMs: number[] = [];

  /** The mean tempo of the taps in this run, in whole beats a minute. `null` for the first of a run. */
  tap(nowMs: number): number | null {
    const gapMs = nowMs - (this.tapsMs.at(-1) ?? -Infinity);
    if (gapMs > ((1 + TOLERANCE) * MS_PER_MINUTE) / min) this.tapsMs = [];
    else if (this.tapsMs.length > 1 && Math.abs(gapMs / this.meanGapMs - 1) > TOLERANCE) {
      // A long gap is a pause or a missed tap, and says nothing of the tempo.
      this.tapsMs = gapMs > this.meanGapMs ? [] : this.tapsMs.slice(-1);
    }
    this.tapsMs = [...this.tapsMs, nowMs].slice(-MOST_TAPS);
    return this.tapsMs.length > 1 ? clamp(Math.round(MS_PER_MINUTE / this.meanGapMs), min, max) : null;
  }

  private get meanGapMs(): number {
    const { tapsMs } = this;
    return (tapsMs[tapsMs.length - 1] - tapsMs[0]) / (tapsMs.length - 1);
  }
}
