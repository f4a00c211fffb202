import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import {
  FRAME_WORDS,
  MOTION,
  MOTION_FADE_START,
  MOTION_FADE_STEP,
  MOTION_FRACTION,
  MOTION_RATIO,
  MOTION_RATIO_SLOPE,
  OUTPUT_WORDS,
} from '../../kernels/assembly/layout';
import type { Heap, InterpolatorKernel, Words } from '../../kernels/kernels';
import { ZERO } from '../clock';
import { handoverOf, pageOf, pageStartOf, seamFrames, type Track } from '../pages/layout';
import type { PagePool } from '../pages/pool';
import { LEVEL_FADE_FRAMES } from '../voice/ladder';
import type { Voice } from '../voice/voice';
import type { Interpolator, Stage } from './interpolators';

const FRACTION = MOTION / 2 + MOTION_FRACTION;
const RATIO = MOTION / 2 + MOTION_RATIO;
const RATIO_SLOPE = MOTION / 2 + MOTION_RATIO_SLOPE;
const FADE_START = MOTION / 2 + MOTION_FADE_START;
const FADE_STEP = MOTION / 2 + MOTION_FADE_STEP;

const LEVEL_SCALES = Float64Array.from({ length: TOP_LEVEL + 1 }, (_, level) => 2 ** -level);
/** In the level's own samples: what a kernel's time register holds, with room to spare. */
const LONGEST_RUN = 16384;

/**
 * Reads a span of a voice from its MIP-map into the lanes of a group. One kernel call reads one unbroken run
 * of samples, so a span is split where a page ends, and where a loop jumps, hands over to its tail, or ends.
 */
export class Resampler {
  /** The run being read. These are fields since V8 may box a double that is passed to a function. */
  private position: Frames = ZERO;
  private fraction = ZERO;
  private ratio = ZERO;
  private slope = ZERO;
  private level = 0;
  /** Of the page that was read last. */
  private pageAddress: Words = 0;
  private pageStart: Frames = 0;
  /** For the outgoing sides of three crossfades, which may all be under way at once. */
  private readonly levelScratch: Words;
  private readonly tailScratch: Words;
  private readonly seamScratch: Words;

  constructor(
    private readonly heap: Heap,
    private readonly pool: PagePool,
  ) {
    this.levelScratch = heap.reserve(OUTPUT_WORDS);
    this.tailScratch = heap.reserve(OUTPUT_WORDS);
    this.seamScratch = heap.reserve(OUTPUT_WORDS);
  }

  render(voice: Voice, mode: Interpolator, output: Words, frames: Frames): void {
    const { ladder, ratioFrom, ratioTo } = voice.pitch;
    this.slope = ratioTo === ratioFrom ? 0 : (ratioTo - ratioFrom) / frames;
    this.readLevel(voice, mode, mode.decimator ? ladder.level : 0, output, frames);
    if (!ladder.isFading || !mode.decimator) return;
    this.readLevel(voice, mode, ladder.previousLevel, this.levelScratch, frames);
    this.heap.doubles[FADE_START] = ladder.fadedFrames / LEVEL_FADE_FRAMES;
    this.heap.doubles[FADE_STEP] = 1 / LEVEL_FADE_FRAMES;
    mode.crossfade(this.levelScratch, output, voice.channelCount, frames);
  }

  private readLevel(voice: Voice, mode: Interpolator, level: number, output: Words, frames: Frames): void {
    if (level > TOP_LEVEL) return this.heap.kernels.clearLanes(output, voice.channelCount, frames);
    const stage = level < 0 ? mode.down : mode.up;
    const { tail } = voice.zone.source.forms[mode.form];
    this.level = level < 0 ? 0 : level;
    if (!tail || voice.playhead.exit === Infinity) this.readBody(voice, mode, stage, output, 0, frames);
    else this.readToTail(voice, mode, stage, tail[this.level], output, frames);
  }

  private readBody(
    voice: Voice,
    mode: Interpolator,
    stage: Stage<InterpolatorKernel>,
    output: Words,
    from: Frames,
    to: Frames,
  ): void {
    const track = voice.zone.source.forms[mode.form].body[this.level];
    if (from === 0 && this.readAtBookmark(voice, stage, track, output, to)) return;
    const { limit, window, seam } = track;
    for (let done = from, run; done < to; done += run) {
      const at = output + done * FRAME_WORDS;
      this.locate(voice, done);
      const unfolded = this.position;
      const hasJumped = unfolded >= limit;
      if (hasJumped && window === 0) return this.heap.kernels.clearLanes(at, voice.channelCount, to - done);
      if (hasJumped) this.position -= window * (Math.floor((this.position - limit) / window) + 1);
      const isOnSeam = hasJumped && this.position < limit - window + seam;
      let end = Math.min(limit, this.pageEnd(track, 0));
      if (isOnSeam) end = Math.min(end, limit - window + seam, this.pageEnd(track, window) - window);
      run = this.runUntil(voice, end, to - done);
      this.read(voice, stage, track, at, run);
      if (!isOnSeam) {
        const { bookmark } = voice.playhead;
        bookmark.track = this.pageAddress === 0 ? null : track;
        bookmark.origin = this.pageStart + unfolded - this.position;
        bookmark.start = unfolded;
        bookmark.end = end + unfolded - this.position;
        bookmark.address = this.pageAddress + track.offset;
        bookmark.poolRevision = this.pool.revision;
        continue;
      }
      this.position += window;
      this.read(voice, stage, track, this.seamScratch, run);
      this.setFade(limit, seam, run);
      mode.crossfade(this.seamScratch, at, voice.channelCount, run);
    }
  }

  /** Returns false, and reads nothing, unless all the frames lie on the page of the span before. */
  private readAtBookmark(
    { playhead, pitch }: Voice,
    stage: Stage<InterpolatorKernel>,
    track: Track,
    output: Words,
    frames: Frames,
  ): boolean {
    const { bookmark, whole } = playhead;
    if (bookmark.track !== track || bookmark.poolRevision !== this.pool.revision) return false;
    const fastest = this.slope > 0 ? pitch.ratioTo : pitch.ratioFrom;
    if (whole < bookmark.start || whole + 1 + frames * fastest > bookmark.end) return false;
    this.fraction = playhead.fraction;
    this.ratio = pitch.ratioFrom;
    this.interpolate(stage, track, bookmark.address, (whole - bookmark.origin) | 0, output, frames);
    return true;
  }

  /** The body and the tail are the same signal until the filters begin to see the exit. */
  private readToTail(
    voice: Voice,
    mode: Interpolator,
    stage: Stage<InterpolatorKernel>,
    tail: Track,
    output: Words,
    frames: Frames,
  ): void {
    const seam = seamFrames(this.level);
    const handover = handoverOf(this.level);
    for (let done = 0, run; done < frames; done += run) {
      const at = output + done * FRAME_WORDS;
      this.locate(voice, done);
      this.position -= voice.playhead.exit;
      if (this.position >= tail.limit)
        return this.heap.kernels.clearLanes(at, voice.channelCount, frames - done);
      if (this.position < handover) {
        run = this.runUntil(voice, handover, frames - done);
        this.readBody(voice, mode, stage, output, done, done + run);
        continue;
      }
      const isOnSeam = this.position < handover + seam;
      run = this.runUntil(
        voice,
        Math.min(isOnSeam ? handover + seam : tail.limit, this.pageEnd(tail, 0)),
        frames - done,
      );
      this.read(voice, stage, tail, at, run);
      if (!isOnSeam) continue;
      this.readBody(voice, mode, stage, this.tailScratch, done, done + run);
      this.locate(voice, done);
      this.position -= voice.playhead.exit;
      this.setFade(handover, seam, run);
      mode.crossfade(this.tailScratch + done * FRAME_WORDS, at, voice.channelCount, run);
    }
  }

  /** The ratio is ramped through the span, so the position is a parabola. */
  private locate({ playhead, pitch }: Voice, frame: Frames): void {
    const travelled = playhead.fraction + frame * (pitch.ratioFrom + 0.5 * frame * this.slope);
    const steps = Math.floor(travelled);
    this.position = playhead.whole + steps;
    this.fraction = travelled - steps;
    this.ratio = pitch.ratioFrom + frame * this.slope;
  }

  /** Where the page ends that lies so far after the position. */
  private pageEnd(track: Track, ahead: Frames): Frames {
    const page = pageOf(track, (this.position + ahead) >> this.level);
    return pageStartOf(track, page + 1) << this.level;
  }

  /** How many frames, of `most`, start no later than the position `end`. */
  private runUntil({ pitch }: Voice, end: Frames, most: Frames): Frames {
    const room = Math.min(end - this.position, LONGEST_RUN << this.level);
    const fastest = this.slope > 0 ? pitch.ratioTo : this.ratio;
    return most * fastest <= room ? most : Math.min(most, Math.floor((room - 1) / fastest) + 1) | 0;
  }

  private read(
    voice: Voice,
    stage: Stage<InterpolatorKernel>,
    track: Track,
    output: Words,
    frames: Frames,
  ): void {
    const frame = this.position | 0;
    const page = pageOf(track, frame >> this.level);
    this.pageAddress = this.pool.addressOf(voice.zone.source.id, page);
    this.pageStart = pageStartOf(track, page) << this.level;
    // Only a voice that has faded out comes to a page that is missing.
    if (this.pageAddress === 0) return this.heap.kernels.clearLanes(output, voice.channelCount, frames);
    this.interpolate(stage, track, this.pageAddress + track.offset, frame - this.pageStart, output, frames);
  }

  /** `frame` counts from the sample at `address`. */
  private interpolate(
    stage: Stage<InterpolatorKernel>,
    { level, density, toRight }: Track,
    address: Words,
    frame: Frames,
    output: Words,
    frames: Frames,
  ): void {
    const { doubles } = this.heap;
    const scale = LEVEL_SCALES[level] * density;
    const sample = frame >> level;
    doubles[FRACTION] = (frame - (sample << level) + this.fraction) * scale;
    doubles[RATIO] = this.ratio * scale;
    doubles[RATIO_SLOPE] = this.slope * scale;
    stage.run(address + density * sample, toRight, output, frames, stage.table);
  }

  /** For a crossfade that goes by position, and so needs no memory from span to span. */
  private setFade(start: Frames, length: Frames, frames: Frames): void {
    this.heap.doubles[FADE_START] = (this.position - start + this.fraction) / length;
    this.heap.doubles[FADE_STEP] = (this.ratio + 0.5 * frames * this.slope) / length;
  }
}
