// The MIDI Tuning Standard.
import { MAKER, SETTING, type SettingListener } from '../../../src/instrument/exclusive';
import { CENTRE, CENTRE_14_BIT, CHANNEL_COUNT, KEY_COUNT } from './numbers';

const MOST_PROGRAMS = 32;
const NAME_BYTES = 16;
const TUNING_STANDARD = 0x08;
const FORM = {
  dump: 1,
  keys: 2,
  bankDump: 4,
  octaveDump: 5,
  fineOctaveDump: 6,
  bankKeys: 7,
  octave: 8,
  fineOctave: 9,
} as const;
const NO_CHANGE = 0x1fffff;

/** The tunings that a port has been sent, each under 128 times its bank plus its program. */
export class TuningPrograms {
  /** For each, the pitch of every key. NaN where none was given. */
  readonly pitches = new Float64Array(MOST_PROGRAMS * KEY_COUNT);
  private readonly numbers = new Int16Array(MOST_PROGRAMS);
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  /** Where its pitches begin, or −1. */
  placeOf(number: number): number {
    const count = Math.min(this.count, MOST_PROGRAMS);
    for (let i = 0; i < count; i++) if (this.numbers[i] === number) return i * KEY_COUNT;
    return -1;
  }

  /** Returns true if notes that are sounding should follow. Octave tunings for channels go to `to`. */
  read(bytes: Uint8Array, end: number, to: SettingListener): boolean {
    const isRealTime = bytes[1] === MAKER.realTime;
    if (end < 7 || bytes[3] !== TUNING_STANDARD || (!isRealTime && bytes[1] !== MAKER.universal))
      return false;
    const form = bytes[4];
    if (form === FORM.octave || form === FORM.fineOctave) {
      readOctave(bytes, end, form === FORM.fineOctave ? 2 : 1, to);
      return isRealTime;
    }
    const hasBank = form >= FORM.bankDump;
    if (form < FORM.dump || form > FORM.bankKeys || (form > FORM.keys && !hasBank)) return false;
    const place = this.open(hasBank ? (bytes[5] << 7) | bytes[6] : bytes[5]);
    const at = hasBank ? 7 : 6;
    if (form === FORM.keys || form === FORM.bankKeys) {
      for (let i = 0, from = at + 1; i < bytes[at] && from + 4 <= end; i++, from += 4)
        this.readPitch(bytes, from + 1, place + bytes[from]);
    } else if (form === FORM.dump || form === FORM.bankDump) {
      for (let key = 0, from = at + NAME_BYTES; key < KEY_COUNT && from + 3 <= end; key++, from += 3)
        this.readPitch(bytes, from, place + key);
    } else {
      const size = form === FORM.fineOctaveDump ? 2 : 1;
      for (let key = 0; key < KEY_COUNT && at + NAME_BYTES + 12 * size <= end; key++)
        this.pitches[place + key] = key + centsAt(bytes, at + NAME_BYTES + (key % 12) * size, size) / 100;
    }
    return isRealTime;
  }

  /** Once there is no room, a new one takes the place of the oldest. */
  private open(number: number): number {
    const known = this.placeOf(number);
    if (known >= 0) return known;
    const index = this.count++ % MOST_PROGRAMS;
    this.numbers[index] = number;
    this.pitches.fill(NaN, index * KEY_COUNT, (index + 1) * KEY_COUNT);
    return index * KEY_COUNT;
  }

  private readPitch(bytes: Uint8Array, at: number, place: number): void {
    const word = (bytes[at] << 14) | (bytes[at + 1] << 7) | bytes[at + 2];
    if (word !== NO_CHANGE) this.pitches[place] = word / (1 << 14);
  }
}

const centsAt = (bytes: Uint8Array, at: number, size: number): number =>
  size === 1
    ? bytes[at] - CENTRE
    : (100 * (((bytes[at] << 7) | bytes[at + 1]) - CENTRE_14_BIT)) / CENTRE_14_BIT;

function readOctave(bytes: Uint8Array, end: number, size: number, to: SettingListener): void {
  const channels = (bytes[5] << 14) | (bytes[6] << 7) | bytes[7];
  for (let channel = 0; channel < CHANNEL_COUNT && 8 + 12 * size <= end; channel++) {
    if (((channels >> channel) & 1) === 0) continue;
    for (let step = 0; step < 12; step++)
      to.set(SETTING.scaleTuning + step, channel, centsAt(bytes, 8 + step * size, size));
  }
}
