import type { Frames } from '../../../src/instrument/units';
import { ZERO, type Smoothing } from '../clock';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CC, CENTRE } from '../midi/numbers';
import type { Feed } from '../pages/feed';
import type { Envelope } from './envelope';
import { TARGET, type Settings } from './modulation';
import type { Modulators } from './modulators';
import type { Note } from './note';
import { VoicePart } from './part';
import { Smoothed } from './smoothed';

const NEPERS_PER_DECIBEL = Math.LN10 / 20;
/** 60 dB. It keeps whatever a library's modulations sum to within what floats can hold. */
const HIGHEST_GAIN = 1000;
/** −140 dB. A voice that its controls hold under this is not rendered, such as a layer that is faded out. */
const LOWEST_GAIN = 1e-7;
/** It then runs unheard for this long, until its decimator has forgotten the gap. */
const WAKING: Frames = 128;

/** The gain to each side: level and pan, times the envelope, times any fade. */
export class Amplifier extends VoicePart {
  leftFrom = ZERO;
  leftTo = ZERO;
  rightFrom = ZERO;
  rightTo = ZERO;
  /** What is left of a fade, in or out. */
  fadeFrames: Frames = 0;
  /** It is turned down, and silent throughout this span. */
  isAsleep = false;
  private isTurnedDown = false;
  private wakingFrames: Frames = 0;
  private fade = ZERO;
  private fadeGoal = 1;
  private readonly left = new Smoothed();
  private readonly right = new Smoothed();

  get isFadingOut(): boolean {
    return this.fadeGoal === 0;
  }

  get hasFadedOut(): boolean {
    return this.fadeGoal === 0 && this.fadeFrames === 0;
  }

  get isSilent(): boolean {
    return this.leftTo === 0 && this.rightTo === 0;
  }

  configure(zone: LiveZone, note: Note, { controls, modulation }: Settings): void {
    const { model } = zone;
    const { values } = controls;
    const { controllers } = note.channel;
    const decibels =
      model.gainDb +
      modulation[TARGET.gainDb] +
      values[CONTROL.volumeDb] +
      (values[CONTROL.pressureGainDb] * note.pressure) / 127 -
      model.releaseDecayDbPerSecond * note.heldSeconds;

    const strength = note.velocity / 127;
    const curve =
      model.velocityCurve === null ? strength * strength : zone.curves[model.velocityCurve][note.velocity];
    const tracking =
      Math.min(1, Math.max(-1, model.velocityTracking + modulation[TARGET.velocityTracking])) *
      values[CONTROL.velocitySensitivity];
    const fader =
      (zone.ownsVolume ? 1 : controllers[CC.volume] / 127) *
      (zone.ownsExpression ? 1 : controllers[CC.expression] / 127);
    const product =
      Math.exp(decibels * NEPERS_PER_DECIBEL) *
      modulation[TARGET.amplitude] *
      (tracking < 0 ? 1 + tracking * curve : 1 - tracking * (1 - curve)) *
      fader *
      fader;
    this.isTurnedDown = Math.abs(product) < LOWEST_GAIN;
    const gain = this.isTurnedDown ? 0 : Math.abs(product) < HIGHEST_GAIN ? product : HIGHEST_GAIN;

    const knob = zone.ownsPan ? 0 : Math.max(-1, (controllers[CC.pan] - CENTRE) / (CENTRE - 1));
    const pan = Math.min(1, Math.max(-1, model.pan + modulation[TARGET.pan] + knob));
    this.left.target = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 - pan) * Math.PI) / 4);
    this.right.target = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 + pan) * Math.PI) / 4);
  }

  /** Forgets the note before. */
  clear(): void {
    this.leftTo = this.rightTo = 0;
    this.fade = this.fadeGoal = 1;
    this.fadeFrames = 0;
  }

  start(): void {
    this.left.jump();
    this.right.jump();
    this.wakingFrames = 0;
  }

  fadeIn(frames: Frames): void {
    this.clear();
    this.fade = 0;
    this.fadeFrames = frames;
  }

  /** A fade that would end sooner carries on. */
  fadeOut(frames: Frames): void {
    if (!this.isFadingOut || frames < this.fadeFrames) this.fadeFrames = frames;
    this.fadeGoal = 0;
  }

  advance(
    frames: Frames,
    envelope: Envelope,
    feed: Feed,
    modulators: Modulators,
    smoothing: Smoothing,
  ): void {
    if (this.fadeFrames > 0) {
      this.fade += (this.fadeGoal - this.fade) * Math.min(1, frames / this.fadeFrames);
      this.fadeFrames = Math.max(0, this.fadeFrames - frames);
    }
    let gain = envelope.level * this.fade * feed.gain;
    if (modulators.gainDb !== 0)
      gain *= Math.min(HIGHEST_GAIN, Math.exp(modulators.gainDb * NEPERS_PER_DECIBEL));
    this.isAsleep = this.isTurnedDown && this.isSilent && this.left.value === 0 && this.right.value === 0;
    if (this.isAsleep) this.wakingFrames = WAKING;
    else if (this.wakingFrames > 0) this.wakingFrames -= frames;
    else {
      this.left.advance(frames, smoothing);
      this.right.advance(frames, smoothing);
    }
    this.leftFrom = this.leftTo;
    this.rightFrom = this.rightTo;
    this.leftTo = gain * this.left.value;
    this.rightTo = gain * this.right.value;
  }
}
