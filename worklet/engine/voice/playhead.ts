import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import { frameInCycle } from '../../../src/instrument/unrolling';
import { ZERO } from '../clock';
import type { LiveZone, Source } from '../library/program';
import { seamFrames, settleFrames } from '../pages/layout';
import { Bookmark } from './bookmark';
import { VoicePart } from './part';
import type { Pitch } from './pitch';

/**
 * The one position that every level is read at, in level-0 frames of the unrolled signal. It never wraps:
 * each level folds it into its own stretch of the loop when it is read.
 */
export class Playhead extends VoicePart {
  whole: Frames = ZERO;
  fraction = ZERO;
  /** Where the loop is left for the tail, once that is known. */
  exit: Frames = Infinity;
  /** Where the zone ends, once that is known. */
  end: Frames = Infinity;
  readonly bookmark = new Bookmark();

  start(zone: LiveZone, offset: Frames): void {
    this.whole = Math.max(zone.source.unrolling.origin, zone.start + offset);
    this.fraction = 0;
    this.bookmark.track = null;
    this.exit = Infinity;
    this.findEnd(zone);
  }

  findEnd({ source, end }: LiveZone): void {
    const { cycle } = source.unrolling;
    this.end = cycle ? this.exit + end - cycle.exit : end;
  }

  /** Picks the pass of the loop that is its last: by its count, or once released, the next that the tail can follow without a seam. */
  leaveLoop(zone: LiveZone, level: number, isReleased: boolean): void {
    const { cycle } = zone.source.unrolling;
    const { loopMode, loopRepeats } = zone.model;
    const repeats = isReleased && loopMode === 'until-release' ? 0 : loopRepeats;
    if (!cycle || !zone.source.hasTail || repeats === null) return;
    // One level higher, in case the pitch rises on the way.
    const highest = Math.min(TOP_LEVEL, Math.max(0, level + 1));
    const settle = settleFrames(highest);
    const earliest = Math.max(this.whole, cycle.start + settle) + seamFrames(highest) + settle;
    const passes = Math.max(repeats, Math.ceil((earliest - cycle.exit) / cycle.period));
    this.exit = Math.min(this.exit, cycle.exit + cycle.period * passes);
    this.findEnd(zone);
  }

  advance(frames: Frames, { ratioFrom, ratioTo }: Pitch): void {
    const travelled = this.fraction + 0.5 * frames * (ratioFrom + ratioTo);
    const steps = Math.floor(travelled);
    this.whole += steps;
    this.fraction = travelled - steps;
  }

  /** The frame of the file that is sounding. */
  fileFrame({ unrolling }: Source): Frames {
    const { cycle, frames, reverse } = unrolling;
    let frame = this.whole;
    if (cycle && frame >= this.exit) frame += cycle.exit - this.exit;
    else if (cycle && frame >= cycle.start) {
      const offset = frame - cycle.start;
      frame = frameInCycle(cycle, (offset - cycle.period * Math.floor(offset / cycle.period)) | 0);
    }
    frame = Math.min(frame, frames) | 0;
    return reverse ? frames - 1 - frame : frame;
  }

  /** Carries on from the same moment of the recording, in another MIP-map of it. */
  moveTo(zone: LiveZone, before: Source, isReleased: boolean, level: number): void {
    const { source } = zone;
    const { cycle, frames, reverse, origin } = source.unrolling;
    const frame = Math.round((this.fileFrame(before) * source.sampleRate) / before.sampleRate);
    const played = reverse ? frames - 1 - frame : frame;
    this.whole = played < origin ? zone.start : played;
    this.bookmark.track = null;
    this.exit = Infinity;
    if (isReleased && cycle && source.hasTail && this.whole >= cycle.exit) this.exit = cycle.exit;
    else this.leaveLoop(zone, level, isReleased);
    this.findEnd(zone);
  }
}
