import type { Frames } from '../../../src/instrument/units';
import type { Envelope as EnvelopeModel } from '../../../src/instrument/zone';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import { ZERO } from '../clock';
import { TARGET, type Settings } from './modulation';
import { VoicePart } from './part';

const [DELAY, ATTACK, HOLD, DECAY, SUSTAIN, RELEASE, OVER] = [0, 1, 2, 3, 4, 5, 6];

/** What is left of a fall when its stated time is up: 80 dB down. */
const REMAINDER = 1e-4;
const NEPERS_PER_FALL = -Math.log(REMAINDER);
const INAUDIBLE = 1e-5;
const NEPERS_PER_CENT = Math.LN2 / 1200;
/** SoundFont's convex curve. */
const ARCH_PER_DECADE = 40 / 96;

/** Quicker than these, the envelope itself would click. */
const SHORTEST_ATTACK: Frames = 8;
const SHORTEST_FALL: Frames = 128;
/** The time constant with which a held note follows the sustain knob. */
const SUSTAIN_LAG: Frames = 512;
const LONGEST_SECONDS = 120;

/** An envelope from 0 to 1, advanced a span at a time. */
export class Envelope extends VoicePart {
  level = ZERO;
  /** The curve of the last span, from which the mixer draws every frame of it. */
  firstShare = ZERO;
  stepRatio = ZERO;

  private stage = OVER;
  private stageFrames: Frames = 0;
  private shape: EnvelopeModel['shape'] = 'settle';
  private delayFrames: Frames = 0;
  private attackFrames: Frames = 0;
  private holdFrames: Frames = 0;
  private decayFrames: Frames = 0;
  private releaseFrames: Frames = 0;
  private startLevel = ZERO;
  private sustain = ZERO;
  /** How much of the attack's time has passed, from 0 to 1. */
  private risen = ZERO;
  private releasedAt = ZERO;

  /** The last exponential fall that was worked out, since most spans repeat it. */
  private fallLength: Frames = 0;
  private fallSpan: Frames = 0;
  private fallRemainder = ZERO;
  private fallStepRatio = ZERO;
  private fallFirstShare = ZERO;

  get isWaiting(): boolean {
    return this.stage === DELAY;
  }

  get isOver(): boolean {
    return this.stage === OVER || (this.stage === SUSTAIN && this.level === 0 && this.sustain === 0);
  }

  /** A span should end where the attack begins or ends, to keep both sharp. */
  get framesToCorner(): Frames {
    if (this.stage > ATTACK) return SPAN_FRAMES;
    return Math.max(1, this.stage === DELAY ? this.delayFrames - this.stageFrames : this.attackLeft);
  }

  private get fallsStraight(): boolean {
    return this.shape === 'linear' || this.shape === 'arched';
  }

  private get attackLeft(): Frames {
    return Math.round((1 - this.risen) * this.attackFrames) | 0;
  }

  /** `firstTarget` is the modulation target of the delay; the others follow it in a fixed order. */
  configure(model: EnvelopeModel, firstTarget: number, settings: Settings): void {
    const offset = firstTarget - TARGET.ampDelaySeconds;
    const { modulation } = settings;
    this.shape = model.shape;
    this.startLevel = Math.min(1, Math.max(0, model.startLevel));
    this.sustain = Math.min(1, Math.max(0, model.sustain + modulation[TARGET.ampSustain + offset]));
    for (let stage = DELAY; stage <= RELEASE; stage++) {
      if (stage === SUSTAIN) continue;
      const index = stage === RELEASE ? SUSTAIN : stage;
      let seconds = modulation[firstTarget + index];
      if (stage === DELAY) seconds += model.delaySeconds;
      else if (stage === ATTACK) seconds += model.attackSeconds;
      else if (stage === HOLD) seconds += model.holdSeconds;
      else seconds += stage === DECAY ? model.decaySeconds : model.releaseSeconds;
      const cents = stage === DELAY ? 0 : modulation[TARGET.ampAttackTimeCents + offset + index - ATTACK];
      if (cents !== 0) seconds *= Math.exp(cents * NEPERS_PER_CENT);
      const frames = Math.round(Math.min(LONGEST_SECONDS, Math.max(0, seconds)) * settings.clock.sampleRate);
      this.setLength(stage, frames | 0);
    }
  }

  start(): void {
    this.level = this.risen = 0;
    this.enter(this.delayFrames > 0 ? DELAY : ATTACK);
  }

  release(): void {
    if (this.stage >= RELEASE) return;
    this.releasedAt = this.level;
    this.enter(RELEASE);
  }

  advance(frames: Frames): void {
    this.firstShare = 1 / frames;
    this.stepRatio = 1;
    if (this.stage === SUSTAIN && this.level === this.sustain) return;
    let left = frames;
    if (this.stage === DELAY) left = this.wait(left, this.delayFrames);
    if (this.stage === ATTACK) left = this.rise(left);
    if (this.stage === HOLD) left = this.wait(left, this.holdFrames);
    if (left === 0) return;
    if (this.stage === DECAY) this.decay(left, left === frames);
    else if (this.stage === SUSTAIN) this.followSustain(left);
    else if (this.stage === RELEASE) this.fade(left);
  }

  private setLength(stage: number, frames: Frames): void {
    if (stage === DELAY) this.delayFrames = frames;
    else if (stage === ATTACK) this.attackFrames = Math.max(SHORTEST_ATTACK, frames);
    else if (stage === HOLD) this.holdFrames = frames;
    else if (stage === DECAY) this.decayFrames = Math.max(SHORTEST_FALL, frames);
    else this.releaseFrames = Math.max(SHORTEST_FALL, frames);
  }

  private enter(stage: number): void {
    this.stage = stage;
    this.stageFrames = 0;
  }

  /** This and `rise` return the frames that are left for the next stage. */
  private wait(frames: Frames, length: Frames): Frames {
    const spare = this.stageFrames + frames - length;
    this.stageFrames += frames;
    if (spare >= 0) this.enter(this.stage + 1);
    return Math.min(frames, Math.max(0, spare));
  }

  private rise(frames: Frames): Frames {
    const spare = frames - this.attackLeft;
    this.level = this.risen = spare >= 0 ? 1 : this.risen + frames / this.attackFrames;
    if (this.shape === 'arched') this.level = Math.max(0, 1 + ARCH_PER_DECADE * Math.log10(this.risen));
    this.level += this.startLevel * (1 - this.level);
    if (spare >= 0) this.enter(HOLD);
    return Math.max(0, spare);
  }

  private decay(frames: Frames, isWholeSpan: boolean): void {
    const { sustain } = this;
    if (this.level <= sustain) return this.enter(SUSTAIN);
    if (this.fallsStraight) this.level -= frames / this.decayFrames;
    else {
      this.prepareFall(this.decayFrames, frames, isWholeSpan);
      const goal = this.shape === 'settle' ? sustain : 0;
      this.level = goal + (this.level - goal) * this.fallRemainder;
    }
    if (this.level - sustain > INAUDIBLE) return;
    this.level = sustain;
    this.enter(SUSTAIN);
  }

  private followSustain(frames: Frames): void {
    const distance = this.sustain - this.level;
    this.level =
      Math.abs(distance) < INAUDIBLE ? this.sustain : this.level + (distance * frames) / SUSTAIN_LAG;
  }

  private fade(frames: Frames): void {
    if (this.fallsStraight) this.level -= frames / this.releaseFrames;
    else {
      this.prepareFall(this.releaseFrames, frames, true);
      // Aiming just under zero makes the curve land on silence at the stated time.
      const goal = this.shape === 'settle' ? -REMAINDER * this.releasedAt : 0;
      this.level = goal + (this.level - goal) * this.fallRemainder;
    }
    if (this.level > INAUDIBLE) return;
    this.level = 0;
    this.enter(OVER);
  }

  private prepareFall(length: Frames, frames: Frames, isWholeSpan: boolean): void {
    if (length !== this.fallLength || frames !== this.fallSpan) {
      if (length !== this.fallLength) this.fallStepRatio = Math.exp(-NEPERS_PER_FALL / length);
      this.fallLength = length;
      this.fallSpan = frames;
      this.fallRemainder = Math.exp((-NEPERS_PER_FALL * frames) / length);
      this.fallFirstShare = (1 - this.fallStepRatio) / (1 - this.fallRemainder);
    }
    if (!isWholeSpan) return;
    this.firstShare = this.fallFirstShare;
    this.stepRatio = this.fallStepRatio;
  }
}
