import { MAX_BEND_SEMITONES } from '../../../src/instrument/parameters';
import type { Frames } from '../../../src/instrument/units';
import { ZERO, type Clock } from '../clock';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CC, CENTRE, CENTRE_14_BIT, RPN } from '../midi/numbers';
import { Ladder } from './ladder';
import { Lfo } from './lfo';
import { TARGET, type Settings } from './modulation';
import type { Modulators } from './modulators';
import type { Note } from './note';
import { VoicePart } from './part';
import { Smoothed } from './smoothed';

const NEPERS_PER_SEMITONE = Math.LN2 / 12;
/** A delayed vibrato fades in over this share of its delay. */
const VIBRATO_FADE_SHARE = 0.5;

/** Sums key, tuning, bend, glide and vibrato, and gives each span its ratio and its MIP level. */
export class Pitch extends VoicePart {
  readonly ladder = new Ladder();
  /** Source frames for each output frame, at the two ends of the span. */
  ratioFrom = ZERO;
  ratioTo = ZERO;
  /** Nothing will move until a control does. */
  isAtRest = false;

  /** In semitones from a ratio of 1: all that moves only when a control does. */
  private readonly steady = new Smoothed();
  private semitonesPerKey = ZERO;
  private glideKeysPerFrame = ZERO;
  private readonly vibrato = new Lfo();
  private readonly knobDepthCents = new Smoothed();
  private readonly playedDepthCents = new Smoothed();
  private vibratoDelayFrames: Frames = ZERO;
  ageFrames: Frames = ZERO;

  configure({ model, source }: LiveZone, note: Note, { clock, controls, modulation }: Settings): void {
    const { values } = controls;
    const { channel } = note;
    const { parameters } = channel.part;
    this.semitonesPerKey = model.keyTrackingCents / 100;
    let semitones =
      12 * Math.log2(source.sampleRate / clock.sampleRate) +
      (note.key - model.root) * this.semitonesPerKey +
      (model.tuneCents + modulation[TARGET.tuneCents] + values[CONTROL.fineTuneCents]) / 100 +
      values[CONTROL.transposeSemitones] +
      (parameters.get(RPN.fineTuning) - CENTRE_14_BIT) / CENTRE_14_BIT +
      ((parameters.get(RPN.coarseTuning) >> 7) - CENTRE);

    // An MPE note is bent by its own channel and by the master.
    for (let from: typeof channel | null = channel; from; from = from.master) {
      const bend = from === channel ? note.bend : from.bend;
      if (from.parameters.isSet(RPN.bendRange)) {
        const range = from.parameters.get(RPN.bendRange);
        semitones += bend * Math.min(MAX_BEND_SEMITONES, (range >> 7) + (range & 0x7f) / 100);
      } else if (!model.bendCents) semitones += bend * values[CONTROL.bendRangeSemitones];
      else semitones += (bend * (bend > 0 ? model.bendCents.up : -model.bendCents.down)) / 100;
    }
    this.steady.target = semitones;
    this.isAtRest = false;

    this.ladder.crossfades = values[CONTROL.levelCrossfade] !== 0;
    this.vibrato.cyclesPerFrame = values[CONTROL.vibratoRateHz] / clock.sampleRate;
    this.vibratoDelayFrames = values[CONTROL.vibratoDelaySeconds] * clock.sampleRate;
    this.knobDepthCents.target = values[CONTROL.vibratoDepthCents];
    this.playedDepthCents.target =
      (values[CONTROL.wheelVibratoCents] * channel.controllers[CC.modulation] +
        values[CONTROL.pressureVibratoCents] * note.pressure) /
      127;
  }

  start(note: Note, settings: Settings): void {
    this.beginGlide(note, settings);
    this.ageFrames = 0;
    this.vibrato.start();
    this.steady.jump();
    this.knobDepthCents.jump();
    this.playedDepthCents.jump();
    this.restartLadder(note);
  }

  /** Goes straight to the pitch, for a voice that is not heard yet. */
  restartLadder(note: Note): void {
    this.steady.jump();
    this.ladder.wanted = this.steady.value + note.glideKeys * this.semitonesPerKey;
    this.ladder.start();
    this.ratioFrom = this.ratioTo = Math.exp(this.ladder.pitch * NEPERS_PER_SEMITONE);
  }

  /** Legato: the note becomes another key, and glides there from where it is. */
  slide(note: Note, key: number, settings: Settings): void {
    if (settings.controls.values[CONTROL.glideSeconds] > 0) {
      this.steady.value += (key - note.key) * this.semitonesPerKey;
      note.glideKeys += note.key - key;
      this.beginGlide(note, settings);
    }
    note.key = key;
  }

  advance(frames: Frames, note: Note, modulators: Modulators, clock: Clock): void {
    this.ageFrames += frames;
    if (!this.isAtRest) this.move(frames, note, modulators, clock);
  }

  private move(frames: Frames, note: Note, modulators: Modulators, clock: Clock): void {
    const { ladder, steady, knobDepthCents, playedDepthCents } = this;
    steady.advance(frames, clock.pitchSmoothing);
    knobDepthCents.advance(frames, clock.levelSmoothing);
    playedDepthCents.advance(frames, clock.levelSmoothing);
    ladder.wanted = steady.value + modulators.pitchCents * 0.01;
    if (note.glideKeys !== 0) this.addGlide(frames, note);
    if (knobDepthCents.value !== 0 || playedDepthCents.value !== 0) this.addVibrato(frames);

    this.ratioFrom = this.ratioTo;
    const before = ladder.pitch;
    ladder.climb();
    if (ladder.pitch !== before) this.ratioTo = Math.exp(ladder.pitch * NEPERS_PER_SEMITONE);
    else if (!ladder.isBlocked) {
      const hasVibrato = knobDepthCents.target !== 0 || playedDepthCents.target !== 0;
      this.isAtRest = before === steady.target && !hasVibrato && !modulators.isActive && note.glideKeys === 0;
    }
  }

  private beginGlide(note: Note, { clock, controls }: Settings): void {
    const glideFrames = controls.values[CONTROL.glideSeconds] * clock.sampleRate;
    if (glideFrames < 1) note.glideKeys = 0;
    else this.glideKeysPerFrame = Math.abs(note.glideKeys) / glideFrames;
  }

  private addGlide(frames: Frames, note: Note): void {
    const distance = Math.max(0, Math.abs(note.glideKeys) - frames * this.glideKeysPerFrame);
    note.glideKeys = note.glideKeys < 0 ? -distance : distance;
    this.ladder.wanted += note.glideKeys * this.semitonesPerKey;
  }

  private addVibrato(frames: Frames): void {
    const { vibrato, vibratoDelayFrames } = this;
    vibrato.advance(frames);
    const faded = (this.ageFrames - vibratoDelayFrames) / (VIBRATO_FADE_SHARE * vibratoDelayFrames + 1);
    const depthCents =
      this.knobDepthCents.value * Math.min(1, Math.max(0, faded)) + this.playedDepthCents.value;
    this.ladder.wanted += vibrato.value * depthCents * 0.01;
  }
}
