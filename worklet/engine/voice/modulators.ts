import type { Cents, Decibels, Frames } from '../../../src/instrument/units';
import type { Lfo as LfoModel, Zone } from '../../../src/instrument/zone';
import { ZERO, type Smoothing } from '../clock';
import { CONTROL } from '../controls';
import { Envelope } from './envelope';
import { Lfo } from './lfo';
import { TARGET, type Settings } from './modulation';
import { VoicePart } from './part';
import { Smoothed } from './smoothed';

/** One of a zone's oscillators, with how far it moves each thing. */
class RoutedLfo extends Lfo {
  isOn = false;
  readonly pitchCents = new Smoothed();
  readonly cutoffCents = new Smoothed();
  readonly gainDb = new Smoothed();

  configure(model: LfoModel | null, rateTarget: number, { clock, modulation }: Settings): void {
    this.isOn = model !== null;
    if (!model) return this.start();
    this.isTriangle = model.shape === 'triangle';
    this.cyclesPerFrame = Math.max(0, model.rateHz + modulation[rateTarget]) / clock.sampleRate;
    this.delayFrames = model.delaySeconds * clock.sampleRate;
    this.fadeFrames = model.fadeSeconds * clock.sampleRate;
    this.pitchCents.target = model.pitchCents;
    this.cutoffCents.target = model.cutoffCents;
    this.gainDb.target = model.gainDb;
  }

  begin(): void {
    this.start();
    this.pitchCents.jump();
    this.cutoffCents.jump();
    this.gainDb.jump();
  }

  addTo(sums: Modulators, frames: Frames, smoothing: Smoothing): void {
    if (!this.isOn) return;
    this.advance(frames);
    this.pitchCents.advance(frames, smoothing);
    this.cutoffCents.advance(frames, smoothing);
    this.gainDb.advance(frames, smoothing);
    sums.pitchCents += this.value * this.pitchCents.value;
    sums.cutoffCents += this.value * this.cutoffCents.value;
    sums.gainDb += this.value * this.gainDb.value;
  }
}

/** The envelopes and oscillators that move pitch, cutoff and gain, and their sums. */
export class Modulators extends VoicePart {
  /** False for most voices, which then skip all of this. */
  isActive = false;
  pitchCents: Cents = ZERO;
  cutoffCents: Cents = ZERO;
  gainDb: Decibels = ZERO;
  private readonly filterEnvelope = new Envelope();
  private readonly filterDepthCents = new Smoothed();
  private readonly pitchEnvelope = new Envelope();
  private readonly pitchDepthCents = new Smoothed();
  private readonly vibrato = new RoutedLfo();
  private readonly lfo = new RoutedLfo();

  configure({ filterEnvelope, pitchEnvelope, vibrato, lfo }: Zone, settings: Settings): void {
    const { controls, modulation } = settings;
    const usesKnobs = controls.values[CONTROL.filterType] !== 0;
    const filterModel = usesKnobs ? controls.filterEnvelope : filterEnvelope;
    this.isActive ||= Boolean(filterModel ?? pitchEnvelope ?? vibrato ?? lfo);
    if (!this.isActive) return;

    this.filterDepthCents.target = this.pitchDepthCents.target = 0;
    if (filterModel) this.filterEnvelope.configure(filterModel, TARGET.modDelaySeconds, settings);
    if (usesKnobs) this.filterDepthCents.target = 100 * controls.values[CONTROL.filterEnvelopeSemitones];
    else if (filterEnvelope) {
      this.filterDepthCents.target = filterEnvelope.depthCents + modulation[TARGET.filterEnvelopeCents];
    }
    if (pitchEnvelope) {
      this.pitchEnvelope.configure(pitchEnvelope, TARGET.modDelaySeconds, settings);
      this.pitchDepthCents.target = pitchEnvelope.depthCents + modulation[TARGET.pitchEnvelopeCents];
    }
    this.vibrato.configure(vibrato, TARGET.vibratoRateHz, settings);
    this.lfo.configure(lfo, TARGET.lfoRateHz, settings);
    if (vibrato) this.vibrato.pitchCents.target += modulation[TARGET.vibratoPitchCents];
    if (lfo) {
      this.lfo.pitchCents.target += modulation[TARGET.lfoPitchCents];
      this.lfo.cutoffCents.target += modulation[TARGET.lfoCutoffCents];
      this.lfo.gainDb.target += modulation[TARGET.lfoGainDb];
    }
  }

  /** Forgets the note before. */
  clear(): void {
    this.isActive = false;
    this.pitchCents = this.cutoffCents = this.gainDb = 0;
    this.filterDepthCents.target = this.pitchDepthCents.target = 0;
  }

  start(): void {
    this.filterEnvelope.start();
    this.pitchEnvelope.start();
    this.filterDepthCents.jump();
    this.pitchDepthCents.jump();
    this.vibrato.begin();
    this.lfo.begin();
  }

  release(): void {
    this.filterEnvelope.release();
    this.pitchEnvelope.release();
  }

  advance(frames: Frames, smoothing: Smoothing): void {
    const { filterEnvelope, filterDepthCents, pitchEnvelope, pitchDepthCents } = this;
    filterEnvelope.advance(frames);
    filterDepthCents.advance(frames, smoothing);
    pitchDepthCents.advance(frames, smoothing);
    if (pitchDepthCents.value !== 0) pitchEnvelope.advance(frames);
    this.cutoffCents = filterEnvelope.level * filterDepthCents.value;
    this.pitchCents = pitchEnvelope.level * pitchDepthCents.value;
    this.gainDb = 0;
    this.vibrato.addTo(this, frames, smoothing);
    this.lfo.addTo(this, frames, smoothing);
  }
}
