import { MAX_BEND_SEMITONES, STANDARD_A4_HZ, VIBRATO_FADE_SHARE } from '../../../src/instrument/parameters';
import type { Frames, Seconds } from '../../../src/instrument/units';
import { ZERO, type Clock } from '../clock';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CC, CENTRE, CENTRE_14_BIT, RPN } from '../midi/numbers';
import type { Modulators } from '../modulation/modulators';
import { ZONE } from '../modulation/slots';
import { NEPERS_PER_SEMITONE } from '../nepers';
import { BEND_STEPS_PER_SEMITONE } from '../own-notes';
import { Ladder } from './ladder';
import type { Note } from './note';
import { VoicePart } from './part';
import type { Settings } from './settings';
import { Smoothed } from './smoothed';

/** Near to a Sound Canvas: an octave's glide grows in a line up to this value of controller 5, and then doubles at every 16. */
const PORTAMENTO_KNEE = 32;
const OCTAVE_AT_KNEE: Seconds = 1 / 6;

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
  private vibratoPhase = ZERO;
  private vibratoCyclesPerFrame = ZERO;
  private readonly knobDepthCents = new Smoothed();
  private readonly playedDepthCents = new Smoothed();
  private vibratoDelayFrames: Frames = ZERO;
  ageFrames: Frames = ZERO;

  configure(
    { model, source }: LiveZone,
    note: Note,
    slots: Float64Array,
    { clock, controls }: Settings,
  ): void {
    const { values } = controls;
    const { channel } = note;
    const { parameters, playsKit, device } = channel.part;
    this.semitonesPerKey = model.keyTrackingCents / 100;
    let semitones =
      12 * Math.log2(source.sampleRate / clock.sampleRate) +
      (note.pitch - model.root) * this.semitonesPerKey +
      (model.tuneCents + slots[ZONE.tuneCents] + values[CONTROL.fineTuneCents]) / 100 +
      values[CONTROL.transposeSemitones] +
      note.bendSteps / BEND_STEPS_PER_SEMITONE +
      (parameters.get(RPN.fineTuning) - CENTRE_14_BIT) / CENTRE_14_BIT +
      ((parameters.get(RPN.coarseTuning) >> 7) - CENTRE);
    if (!playsKit) semitones += device.semitones + 12 * Math.log2(values[CONTROL.a4Hz] / STANDARD_A4_HZ);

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
    this.vibratoCyclesPerFrame = values[CONTROL.vibratoRateHz] / clock.sampleRate;
    this.vibratoDelayFrames = values[CONTROL.vibratoDelaySeconds] * clock.sampleRate;
    this.knobDepthCents.target = values[CONTROL.vibratoDepthCents];
    this.playedDepthCents.target =
      (values[CONTROL.wheelVibratoCents] * channel.controllers[CC.modulation] +
        values[CONTROL.pressureVibratoCents] * note.pressure) /
      127;
  }

  start(note: Note, modulators: Modulators, settings: Settings): void {
    this.beginGlide(note, settings);
    this.ageFrames = this.vibratoPhase = 0;
    this.steady.jump();
    this.knobDepthCents.jump();
    this.playedDepthCents.jump();
    this.restartLadder(note, modulators);
  }

  /** Goes straight to the pitch, for a voice that is not heard yet. */
  restartLadder(note: Note, modulators: Modulators): void {
    this.steady.jump();
    this.ladder.wanted =
      this.steady.value + note.glideKeys * this.semitonesPerKey + modulators.pitchCents * 0.01;
    this.ladder.start();
    this.ratioFrom = this.ratioTo = Math.exp(this.ladder.pitch * NEPERS_PER_SEMITONE);
  }

  /** Legato: the note becomes another key, and glides there from where it is. */
  slide(note: Note, to: Note, settings: Settings): void {
    const step = to.pitch - note.pitch;
    note.moveTo(to);
    note.glideKeys -= step;
    this.beginGlide(note, settings);
    if (note.glideKeys !== 0) this.steady.value += step * this.semitonesPerKey;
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
      this.isAtRest =
        before === steady.target && !hasVibrato && !modulators.movesPitch && note.glideKeys === 0;
    }
  }

  private beginGlide(note: Note, { clock, controls }: Settings): void {
    let seconds = controls.values[CONTROL.glideSeconds];
    if (note.isPortamento) {
      const time = note.channel.controllers[CC.portamentoTime];
      const share = time < PORTAMENTO_KNEE ? time / PORTAMENTO_KNEE : 2 ** ((time - PORTAMENTO_KNEE) / 16);
      seconds = (OCTAVE_AT_KNEE * share * Math.abs(note.glideKeys)) / 12;
    }
    const glideFrames = seconds * clock.sampleRate;
    if (glideFrames < 1) note.glideKeys = 0;
    else this.glideKeysPerFrame = Math.abs(note.glideKeys) / glideFrames;
  }

  private addGlide(frames: Frames, note: Note): void {
    const distance = Math.max(0, Math.abs(note.glideKeys) - frames * this.glideKeysPerFrame);
    note.glideKeys = note.glideKeys < 0 ? -distance : distance;
    this.ladder.wanted += note.glideKeys * this.semitonesPerKey;
  }

  private addVibrato(frames: Frames): void {
    const { vibratoDelayFrames } = this;
    const cycles = this.vibratoPhase + frames * this.vibratoCyclesPerFrame;
    this.vibratoPhase = cycles - Math.floor(cycles);
    const faded = (this.ageFrames - vibratoDelayFrames) / (VIBRATO_FADE_SHARE * vibratoDelayFrames + 1);
    const depthCents =
      this.knobDepthCents.value * Math.min(1, Math.max(0, faded)) + this.playedDepthCents.value;
    this.ladder.wanted += Math.sin(2 * Math.PI * this.vibratoPhase) * depthCents * 0.01;
  }
}
