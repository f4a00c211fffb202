import { INPUT } from '../../../src/instrument/modulation';
import type { Frames } from '../../../src/instrument/units';
import { STEEPEST_CURVE } from '../../../src/instrument/voice';
import type { Zone } from '../../../src/instrument/zone';
import { ZERO, type Smoothing } from '../clock';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CC, CENTRE } from '../midi/numbers';
import type { Envelope } from '../modulation/envelope';
import type { Modulators } from '../modulation/modulators';
import { ZONE } from '../modulation/slots';
import { NEPERS_PER_DECIBEL } from '../nepers';
import type { Feed } from '../pages/feed';
import type { Edges } from './edges';
import type { Note } from './note';
import { VoicePart } from './part';
import type { Settings } from './settings';
import { Smoothed } from './smoothed';
import { Stereo } from './stereo';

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
  /** In use only where the zone `shapesStereo`. Otherwise the pan is part of each side's gain. */
  readonly stereo = new Stereo();
  shapesStereo = false;
  /** What is left of a fade, in or out. */
  fadeFrames: Frames = 0;
  /** It is turned down, and silent throughout this span. */
  isAsleep = false;
  private isTurnedDown = false;
  private wakingFrames: Frames = 0;
  private fade = ZERO;
  private fadeGoal = 1;
  /** The fade's curve, as of an envelope's segment, over its length. */
  private fadeCurvePerFrame = ZERO;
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

  configure(zone: LiveZone, note: Note, steady: Float64Array, { controls }: Settings): void {
    const { model } = zone;
    const { values } = controls;
    const { controllers, device } = note.channel;
    const decibels =
      model.gainDb +
      steady[ZONE.gainDb] +
      values[CONTROL.volumeDb] +
      (values[CONTROL.pressureGainDb] * note.pressure) / 127 -
      model.releaseDecayDbPerSecond * note.read(INPUT.heldSeconds);

    const strength = note.velocity / 127;
    const curve =
      model.velocityCurve === null ? strength * strength : zone.curves[model.velocityCurve][note.velocity];
    const tracking =
      Math.min(1, Math.max(-1, model.velocityTracking + steady[ZONE.velocityTracking])) *
      values[CONTROL.velocitySensitivity];
    const fader =
      (zone.ownsVolume ? 1 : controllers[CC.volume] / 127) *
      (zone.ownsExpression ? 1 : controllers[CC.expression] / 127);
    const product =
      Math.exp(decibels * NEPERS_PER_DECIBEL) *
      steady[ZONE.amplitude] *
      steady[ZONE.gain] *
      device.gain *
      (tracking < 0 ? 1 + tracking * curve : 1 - tracking * (1 - curve)) *
      fader *
      fader;
    this.isTurnedDown = Math.abs(product) < LOWEST_GAIN;
    const gain = this.isTurnedDown ? 0 : Math.abs(product) < HIGHEST_GAIN ? product : HIGHEST_GAIN;

    const knob = zone.ownsPan ? 0 : Math.max(-1, (controllers[CC.pan] - CENTRE) / (CENTRE - 1));
    const { stereo } = this;
    this.shapesStereo = zone.wiring.shapesStereo;
    stereo.pan.target = model.pan + steady[ZONE.pan] + knob || 0;
    stereo.width.target = steady[ZONE.width] || 0;
    const pan = this.shapesStereo ? 0 : Math.min(1, Math.max(-1, stereo.pan.target));
    this.left.target = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 - pan) * Math.PI) / 4);
    this.right.target = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 + pan) * Math.PI) / 4);
  }

  /** Forgets the note before. */
  clear(): void {
    this.leftTo = this.rightTo = 0;
    this.fade = this.fadeGoal = 1;
    this.fadeFrames = this.fadeCurvePerFrame = 0;
  }

  start(): void {
    this.left.jump();
    this.right.jump();
    this.stereo.start();
    this.wakingFrames = 0;
  }

  fadeIn(frames: Frames): void {
    this.clear();
    this.fade = 0;
    this.fadeFrames = frames;
  }

  /** A fade that would end sooner carries on. */
  fadeOut(frames: Frames): void {
    if (this.isFadingOut && frames >= this.fadeFrames) return;
    this.fadeFrames = frames;
    this.fadeGoal = this.fadeCurvePerFrame = 0;
  }

  choke(frames: Frames, { chokeCurve }: Zone): void {
    if (this.isFadingOut && frames >= this.fadeFrames) return;
    this.fadeOut(frames);
    this.fadeCurvePerFrame = Math.min(STEEPEST_CURVE, Math.max(-STEEPEST_CURVE, chokeCurve)) / frames;
  }

  advance(
    frames: Frames,
    envelope: Envelope,
    feed: Feed,
    edges: Edges,
    modulators: Modulators,
    smoothing: Smoothing,
  ): void {
    if (this.fadeFrames > 0) this.advanceFade(frames);
    let gain = envelope.level * this.fade * feed.gain * edges.gain;
    if (modulators.isActive) gain *= Math.max(-HIGHEST_GAIN, Math.min(HIGHEST_GAIN, modulators.gain)) || 0;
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
    if (modulators.isActive) {
      this.leftTo *= modulators.knobOscillator.left;
      this.rightTo *= modulators.knobOscillator.right;
    }
    if (!this.shapesStereo) return;
    this.stereo.advance(frames, modulators.slots, smoothing);
    this.leftTo *= this.stereo.left;
    this.rightTo *= this.stereo.right;
  }

  private advanceFade(frames: Frames): void {
    const { fadeFrames, fadeCurvePerFrame: curve } = this;
    const share =
      curve === 0 ? frames / fadeFrames : Math.expm1(curve * frames) / Math.expm1(curve * fadeFrames);
    this.fade += (this.fadeGoal - this.fade) * (frames < fadeFrames ? share : 1);
    this.fadeFrames = Math.max(0, fadeFrames - frames);
  }
}
