import { PARAMETERS } from '../../../src/instrument/parameters';
import type { Frames } from '../../../src/instrument/units';
import { LANES, RAMP_FILTER, RAMP_WORDS } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';
import { ZERO, type Clock } from '../clock';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CENTRE } from '../midi/numbers';
import { TARGET, type Settings } from './modulation';
import type { Modulators } from './modulators';
import type { Note } from './note';
import { VoicePart } from './part';
import { Smoothed } from './smoothed';

const TYPES = PARAMETERS.filterType.choices;
const NEPERS_PER_CENT = Math.LN2 / 1200;
const MIDDLE_C = 60;
const OPEN_HZ = 20000;
/** The limits of the cutoff, as fractions of the sample rate. */
const LOWEST_CUTOFF = 1e-4;
const HIGHEST_CUTOFF = 0.49;
const LOWEST_RESONANCE_DB = -12;
const HIGHEST_RESONANCE_DB = 48;

/** A smoothed value that also remembers where the span began. */
class Ramp extends Smoothed {
  from = ZERO;

  step(frames: Frames, clock: Clock): void {
    this.from = this.value;
    this.advance(frames, clock.levelSmoothing);
  }
}

/** The coefficients of a voice's filter. Its outputs are blended, so that its type can change unheard. */
export class Filter extends VoicePart {
  /** False while the signal would pass untouched, and then the filter costs nothing. */
  isOn = false;
  /** In cents from the sample rate. */
  private readonly cutoff = new Smoothed();
  private frequencyFrom = ZERO;
  private frequency = ZERO;
  private frequencyCents = NaN;
  private readonly damping = new Ramp();
  private readonly dry = new Ramp();
  private readonly low = new Ramp();
  private readonly band = new Ramp();
  private readonly high = new Ramp();

  configure(zone: LiveZone, note: Note, { clock, controls, modulation }: Settings): void {
    const { values } = controls;
    const { filter } = zone.model;
    const timbre = zone.ownsTimbre ? 0 : (note.timbre - CENTRE) / CENTRE;
    let type = TYPES[values[CONTROL.filterType] | 0];
    let hertz = OPEN_HZ;
    let cents = 100 * timbre * values[CONTROL.filterTimbreSemitones];
    let resonanceDb = 0;
    if (type !== 'off') {
      hertz = values[CONTROL.cutoffHz];
      cents += 100 * (note.key - MIDDLE_C) * values[CONTROL.filterKeyTracking];
      cents -= 100 * (1 - note.velocity / 127) * values[CONTROL.filterVelocitySemitones];
      resonanceDb = values[CONTROL.resonanceDb];
    } else if (filter) {
      type = filter.type;
      hertz = filter.cutoffHz;
      cents += modulation[TARGET.cutoffCents];
      resonanceDb = filter.resonanceDb + modulation[TARGET.resonanceDb];
    } else if (note.channel.master && cents < 0) {
      // With no filter to move, MPE's timbre closes one, by the whole of its range.
      type = 'lowpass';
      cents *= 2;
    }

    this.dry.target = type === 'off' ? 1 : 0;
    this.low.target = type === 'lowpass' ? 1 : 0;
    this.band.target = 0;
    this.high.target = type === 'highpass' ? 1 : 0;
    if (type === 'off') return;
    resonanceDb = Math.min(HIGHEST_RESONANCE_DB, Math.max(LOWEST_RESONANCE_DB, resonanceDb));
    this.damping.target = Math.SQRT2 * Math.exp((-resonanceDb * Math.LN10) / 20);
    // Scaled by the damping, the band peaks at unity.
    if (type === 'bandpass') this.band.target = this.damping.target;
    this.cutoff.target = 1200 * Math.log2(Math.max(1, hertz) / clock.sampleRate) + cents;
    if (!this.isOn) this.jumpToCutoff();
    this.isOn = true;
  }

  start(): void {
    this.isOn = this.dry.target !== 1;
    this.dry.jump();
    this.low.jump();
    this.band.jump();
    this.high.jump();
    if (this.isOn) this.jumpToCutoff();
  }

  advance(frames: Frames, modulators: Modulators, clock: Clock): void {
    this.cutoff.advance(frames, clock.levelSmoothing);
    this.damping.step(frames, clock);
    this.dry.step(frames, clock);
    this.low.step(frames, clock);
    this.band.step(frames, clock);
    this.high.step(frames, clock);
    this.isOn = this.dry.from !== 1 || this.dry.target !== 1;
    this.frequencyFrom = this.frequency;
    const cents = this.cutoff.value + modulators.cutoffCents;
    if (cents === this.frequencyCents) return;
    this.frequencyCents = cents;
    this.warpFrequency();
  }

  /** Writes this span's ramps into one lane of a group. */
  writeRamps(floats: Float32Array, lane: Words): void {
    const at = lane + RAMP_FILTER;
    floats[at] = this.frequencyFrom;
    floats[at + LANES] = this.frequency;
    writeRamp(floats, at + RAMP_WORDS, this.damping);
    writeRamp(floats, at + 2 * RAMP_WORDS, this.dry);
    writeRamp(floats, at + 3 * RAMP_WORDS, this.low);
    writeRamp(floats, at + 4 * RAMP_WORDS, this.band);
    writeRamp(floats, at + 5 * RAMP_WORDS, this.high);
  }

  private jumpToCutoff(): void {
    this.cutoff.jump();
    this.damping.jump();
    this.frequencyCents = this.cutoff.value;
    this.warpFrequency();
  }

  private warpFrequency(): void {
    const fraction = Math.exp(this.frequencyCents * NEPERS_PER_CENT);
    this.frequency = Math.tan(Math.PI * Math.min(HIGHEST_CUTOFF, Math.max(LOWEST_CUTOFF, fraction)));
  }
}

function writeRamp(floats: Float32Array, at: Words, ramp: Ramp): void {
  floats[at] = ramp.from;
  floats[at + LANES] = ramp.value;
}
