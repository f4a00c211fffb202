import { SETTING } from '../../../src/instrument/exclusive';
import type { Semitones } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { KEY_COUNT } from './numbers';
import { TuningPrograms } from './tuning-programs';

/** What holds for all sixteen channels of a port. */
export class Device {
  gain = ZERO;
  semitones: Semitones = ZERO;
  keyShift = 0;
  /** Of the instrument's own tuning. */
  readonly keyPitches = Float64Array.from({ length: KEY_COUNT }, (_, key) => key);
  readonly tunings = new TuningPrograms();
  /** Differs whenever sounding notes should look up their pitch again. */
  retunings = 0;
  private tenthsOfCents = 0;
  private wholeSemitones = 0;

  reset(): void {
    this.gain = 1;
    this.semitones = this.keyShift = this.tenthsOfCents = this.wholeSemitones = 0;
    this.tunings.clear();
  }

  retune(): void {
    this.retunings = (this.retunings + 1) & 0xfffffff;
  }

  set(setting: number, value: number): void {
    // General MIDI 2's curve, which is that of a channel's volume.
    if (setting === SETTING.masterVolume) this.gain = (value / 16383) ** 2;
    else if (setting === SETTING.masterTenthsOfCents) this.tenthsOfCents = value;
    else if (setting === SETTING.masterSemitones) this.wholeSemitones = value;
    else if (setting === SETTING.masterKeyShift) this.keyShift = value;
    this.semitones = this.wholeSemitones + this.tenthsOfCents / 1000;
  }
}
