import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { ARCH_PER_DECADE, EXPONENTIAL, SEGMENT_SHAPES } from '../../../src/instrument/voice';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import { ZERO } from '../clock';
import { NEPERS_PER_CENT } from '../nepers';
import { VoicePart } from '../voice/part';
import { KNOBS_AMP } from './knobs';
import { ENVELOPE, SEGMENT } from './slots';
import type { EnvelopeWiring } from './wiring';

const [TIMED, PACED, DECIBEL, ARCHED] = (['timed', 'paced', 'decibel', 'arched'] as const).map((shape) =>
  SEGMENT_SHAPES.indexOf(shape),
);
/** As the index of a segment. */
const DELAY = -1;

const INAUDIBLE = 1e-5;
const STRAIGHTEST_CURVE = 1e-3;

/** Quicker than these, the envelope itself would click. */
const SHORTEST_RISE: Frames = 8;
const SHORTEST_FALL: Frames = 128;
/** The time constant with which a held note follows its sustain level. */
const SUSTAIN_LAG: Frames = 512;
const LONGEST: Seconds = 120;

/** An envelope of any number of segments, advanced a span at a time. `steady` is always its voice's. */
export class Envelope extends VoicePart {
  level = ZERO;
  /** The curve of the last span, from which the mixer draws every frame of it. */
  firstShare = ZERO;
  stepRatio = ZERO;
  /** It has come to its end, or to a silence that no release will lift. */
  isOver = false;

  private wiring = KNOBS_AMP;
  private index = DELAY;
  /** It waits for the release, or has no segment left. */
  private isResting = true;
  private isReleased = false;
  private shape = TIMED;
  private curve = ZERO;
  private length: Frames = 0;
  private from = ZERO;
  private goal = ZERO;
  /** How much of the segment's time has passed, from 0 to 1. */
  private progress = ZERO;
  /** e^(curve · (1 − progress)) for a timed segment. A fall heads for its asymptote instead. */
  private growthLeft = ZERO;
  private asymptote = ZERO;
  private endsInCorner = false;

  /** For the last length of span, since most spans repeat it. */
  private span: Frames = 0;
  private spanGrowth = ZERO;
  private frameGrowth = ZERO;
  private spanFirstShare = ZERO;

  constructor(private readonly sampleRate: Hertz) {
    super();
  }

  get isWaiting(): boolean {
    return this.index === DELAY;
  }

  /** A span should end where a rise begins or ends, to keep both sharp. */
  get framesToCorner(): Frames {
    return this.endsInCorner ? Math.max(1, this.framesLeft) : SPAN_FRAMES;
  }

  private get framesLeft(): Frames {
    return Math.round((1 - this.progress) * this.length) | 0;
  }

  start(wiring: EnvelopeWiring, steady: Float64Array): void {
    this.wiring = wiring;
    this.level = 0;
    this.isOver = this.isReleased = false;
    this.enter(DELAY, steady);
  }

  /** Where only a modulation follows it, segments of no time at its start are no ramps. */
  skipInstants(steady: Float64Array): void {
    while (!this.isResting && !this.isWaiting && steady[this.slot + SEGMENT.seconds] <= 0)
      this.finish(steady);
  }

  /** Takes in a change of its slots, or of its zone. It keeps its place, counted from where it is released. */
  follow(wiring: EnvelopeWiring, steady: Float64Array): void {
    const before = this.wiring;
    this.wiring = wiring;
    const isAlike =
      wiring.heldSegments === before.heldSegments && wiring.shapes.length === before.shapes.length;
    if (isAlike || this.isWaiting) {
      if (wiring !== before || wiring.isDynamic) this.read(steady);
    } else if (this.isReleased) this.enter(wiring.heldSegments, steady);
    else
      this.enter(
        Math.max(0, Math.min(this.isResting ? Infinity : this.index, wiring.heldSegments - 1)),
        steady,
      );
  }

  release(steady: Float64Array): void {
    if (this.isReleased || !this.wiring.waitsForRelease) return;
    this.isReleased = true;
    this.enter(this.wiring.heldSegments, steady);
  }

  advance(frames: Frames, steady: Float64Array): void {
    this.firstShare = 1 / frames;
    this.stepRatio = 1;
    if (this.isResting) {
      if (this.level !== this.goal) this.followSustain(frames, steady);
      return;
    }
    for (let left = frames; left > 0 && !this.isResting;) {
      left = this.isFall
        ? this.fall(left, left === frames, steady)
        : this.move(left, left === frames, steady);
    }
  }

  private get slot(): number {
    return this.wiring.at + ENVELOPE.size + this.index * SEGMENT.size;
  }

  private get isFall(): boolean {
    return this.shape === PACED || this.shape === DECIBEL;
  }

  private get isAtSustain(): boolean {
    const { heldSegments, waitsForRelease } = this.wiring;
    return this.index === heldSegments - 1 && waitsForRelease && !this.isReleased;
  }

  private enter(index: number, steady: Float64Array): void {
    this.index = index;
    this.isResting = false;
    this.progress = 0;
    this.from = this.goal = this.level;
    if (index >= this.wiring.shapes.length) return this.rest(steady);
    this.read(steady);
    const isLast = index !== DELAY && (this.isAtSustain || index === this.wiring.shapes.length - 1);
    const isNeedless = this.length === 0 || (isLast && this.level === this.goal);
    if (isNeedless) this.finish(steady);
  }

  private read(steady: Float64Array): void {
    const { wiring, index, slot } = this;
    if (index >= wiring.shapes.length) return;
    let seconds = steady[index === DELAY ? wiring.at + ENVELOPE.delaySeconds : slot + SEGMENT.seconds];
    this.shape = TIMED;
    this.curve = 0;
    if (index !== DELAY) {
      const cents = steady[slot + SEGMENT.timeCents];
      const level = steady[slot + SEGMENT.level];
      if (cents !== 0) seconds *= Math.exp(cents * NEPERS_PER_CENT);
      this.goal = level > wiring.lowestLevel ? Math.min(1, level) : wiring.lowestLevel;
      this.shape = wiring.shapes[index];
      if (this.isFall) this.goal = Math.max(0, this.goal);
      if (this.shape === DECIBEL) this.curve = EXPONENTIAL;
      else if (Math.abs(wiring.curves[index]) > STRAIGHTEST_CURVE) this.curve = wiring.curves[index];
    }
    if (this.isResting) return;
    const rises = this.goal > this.from;
    const shortest = rises ? SHORTEST_RISE : this.goal < this.from ? SHORTEST_FALL : 0;
    const length = Math.max(shortest, Math.round(Math.min(LONGEST, seconds) * this.sampleRate) | 0);
    // A hold or a delay counts the time that has passed, and not its share.
    if (shortest === 0 && this.progress > 0)
      this.progress = Math.min(1, (this.progress * this.length) / length);
    this.length = length;
    const nextRises =
      index + 1 < wiring.shapes.length && steady[slot + SEGMENT.size + SEGMENT.level] > this.goal;
    this.endsInCorner = index === DELAY || (!this.isFall && (rises || nextRises));
    this.span = 0;
    if (this.curve === 0) return;
    this.frameGrowth = Math.exp(this.curve / Math.max(1, length));
    this.growthLeft = Math.exp(this.curve * (1 - this.progress));
    this.asymptote = this.shape === PACED ? 1 + 1 / Math.expm1(this.curve) : 0;
  }

  private finish(steady: Float64Array): void {
    const start = steady[this.wiring.at + ENVELOPE.startLevel];
    if (this.isWaiting)
      this.level = start > this.wiring.lowestLevel ? Math.min(1, start) : this.wiring.lowestLevel;
    else this.level = this.goal;
    this.leave(steady);
  }

  private leave(steady: Float64Array): void {
    if (!this.isAtSustain) return this.enter(this.index + 1, steady);
    if (this.isWaiting) {
      this.index = this.wiring.shapes.length;
      this.goal = this.level;
    }
    this.rest(steady);
  }

  private rest(steady: Float64Array): void {
    const { index, wiring } = this;
    this.isResting = true;
    this.endsInCorner = false;
    const mayRise =
      index + 1 < wiring.shapes.length && steady[this.slot + SEGMENT.size + SEGMENT.level] !== 0;
    const isAtEnd = index >= wiring.shapes.length && (this.isReleased || !wiring.waitsForRelease);
    this.isOver = isAtEnd || (this.level === 0 && this.goal === 0 && !mayRise);
  }

  /** This and `fall` return the frames that are left for the next segment. */
  private move(frames: Frames, isWholeSpan: boolean, steady: Float64Array): Frames {
    const spare = frames - this.framesLeft;
    const isCurved = this.curve !== 0 && this.shape === TIMED && spare <= 0;
    if (isCurved) this.prepareCurve(frames, isWholeSpan);
    if (spare >= 0) {
      this.finish(steady);
      return spare;
    }
    const step = frames / this.length;
    if (this.shape === ARCHED) {
      const share = Math.max(0, 1 + ARCH_PER_DECADE * Math.log10(this.progress + step));
      this.level = this.from + (this.goal - this.from) * share;
    } else if (isCurved) {
      this.level += ((this.goal - this.level) * (this.spanGrowth - 1)) / (this.growthLeft - 1);
      this.growthLeft /= this.spanGrowth;
    } else this.level += ((this.goal - this.level) * step) / (1 - this.progress);
    this.progress += step;
    return 0;
  }

  private fall(frames: Frames, isWholeSpan: boolean, steady: Float64Array): Frames {
    if (this.level <= this.goal) {
      this.leave(steady);
      return frames;
    }
    if (this.curve === 0) this.level -= frames / this.length;
    else {
      this.prepareCurve(frames, isWholeSpan);
      this.level = this.asymptote + (this.level - this.asymptote) * this.spanGrowth;
    }
    if (!(this.level - this.goal > INAUDIBLE)) this.finish(steady);
    return 0;
  }

  private followSustain(frames: Frames, steady: Float64Array): void {
    const distance = this.goal - this.level;
    this.level += (distance * frames) / SUSTAIN_LAG;
    if (Math.abs(distance) >= INAUDIBLE) return;
    this.level = this.goal;
    this.rest(steady);
  }

  private prepareCurve(frames: Frames, isWholeSpan: boolean): void {
    if (frames !== this.span) {
      this.span = frames;
      this.spanGrowth = Math.exp((this.curve * frames) / this.length);
      this.spanFirstShare = (1 - this.frameGrowth) / (1 - this.spanGrowth);
    }
    if (!isWholeSpan) return;
    this.firstShare = this.spanFirstShare;
    this.stepRatio = this.frameGrowth;
  }
}
