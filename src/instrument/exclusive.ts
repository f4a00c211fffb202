// The system exclusive messages of General MIDI, Roland's GS and Yamaha's XG. The audio thread reads them too.

export const EXCLUSIVE = { start: 0xf0, end: 0xf7 } as const;
/** Longer ones are dumps of a synthesiser's memory, and are passed over. A whole tuning takes 409 bytes. */
export const LONGEST_EXCLUSIVE = 1024;

export const MAKER = { roland: 0x41, yamaha: 0x43, universal: 0x7e, realTime: 0x7f } as const;

/** Whose bank rules hold. */
export const STANDARD = { none: 0, gm: 1, gm2: 2, gs: 3, xg: 4 } as const;

export const SETTING = {
  /** To a `STANDARD`. */
  reset: 0,
  /** Up to 16383. */
  masterVolume: 1,
  masterTenthsOfCents: 2,
  /** It moves pitches, where a shift moves keys. */
  masterSemitones: 3,
  masterKeyShift: 4,
  // From here on, each is of one channel.
  drums: 5,
  keyShift: 6,
  mono: 7,
  volume: 8,
  pan: 9,
  bank: 10,
  bankFine: 11,
  program: 12,
  /** In cents, for C. Those for the other eleven follow. */
  scaleTuning: 13,
} as const;

export interface SettingListener {
  set(setting: number, channel: number, value: number): void;
}

const NONE = -1;
const CENTRE = 64;
const FULL_VOLUME_PER_STEP = 16383 / 127;

type Bytes = ArrayLike<number>;

/** Where a maker keeps each setting: those of a part by their address's last byte. */
interface AddressMap {
  masterKeyShift: number;
  scaleTuning: number;
  part: Int8Array;
}

function partMap(rows: [address: number, setting: number][]): Int8Array {
  const settings = new Int8Array(128).fill(NONE);
  for (const [address, setting] of rows) settings[address] = setting;
  return settings;
}

const GS: AddressMap = {
  masterKeyShift: 0x05,
  scaleTuning: 0x40,
  part: partMap([
    [0x00, SETTING.bank],
    [0x01, SETTING.program],
    [0x13, SETTING.mono],
    [0x15, SETTING.drums],
    [0x16, SETTING.keyShift],
    [0x19, SETTING.volume],
    [0x1c, SETTING.pan],
  ]),
};
const XG: AddressMap = {
  masterKeyShift: 0x06,
  scaleTuning: 0x41,
  part: partMap([
    [0x01, SETTING.bank],
    [0x02, SETTING.bankFine],
    [0x03, SETTING.program],
    [0x05, SETTING.mono],
    [0x07, SETTING.drums],
    [0x08, SETTING.keyShift],
    [0x0b, SETTING.volume],
    [0x0e, SETTING.pan],
  ]),
};

export const isExclusive = (bytes: Bytes): boolean =>
  bytes[0] === EXCLUSIVE.start &&
  bytes[bytes.length - 1] === EXCLUSIVE.end &&
  bytes.length <= LONGEST_EXCLUSIVE;

/** The data from `at` to `end` go to the address before them, and to those that follow it. */
function writeMaster(map: AddressMap, bytes: Bytes, at: number, end: number, to: SettingListener): void {
  const first = bytes[at - 1];
  if (first === 0 && end - at >= 4) {
    const nibbles = (bytes[at] << 12) | (bytes[at + 1] << 8) | (bytes[at + 2] << 4) | bytes[at + 3];
    to.set(SETTING.masterTenthsOfCents, 0, Math.min(0x7ff, nibbles) - 0x400);
  }
  for (let i = at, address = first; i < end; i++, address++) {
    if (address === 0x04) to.set(SETTING.masterVolume, 0, bytes[i] * FULL_VOLUME_PER_STEP);
    if (address === map.masterKeyShift) to.set(SETTING.masterKeyShift, 0, bytes[i] - CENTRE);
  }
}

function writePart(
  map: AddressMap,
  channel: number,
  bytes: Bytes,
  at: number,
  end: number,
  to: SettingListener,
): void {
  for (let i = at, address = bytes[at - 1]; i < end && address < 128; i++, address++) {
    const setting = map.part[address];
    const pitchClass = address - map.scaleTuning;
    if (pitchClass >= 0 && pitchClass < 12)
      to.set(SETTING.scaleTuning + pitchClass, channel, bytes[i] - CENTRE);
    else if (setting === SETTING.keyShift) to.set(setting, channel, bytes[i] - CENTRE);
    else if (setting === SETTING.mono) to.set(setting, channel, bytes[i] === 0 ? 1 : 0);
    // A pan of 0 asks for a random one.
    else if (setting === SETTING.pan) to.set(setting, channel, bytes[i] || CENTRE);
    else if (setting !== NONE) to.set(setting, channel, bytes[i]);
  }
}

function readUniversal(bytes: Bytes, end: number, to: SettingListener): void {
  const kind = (bytes[3] << 8) | bytes[4];
  const value = end < 7 ? NONE : (bytes[6] << 7) | bytes[5];
  if (bytes[1] === MAKER.universal && kind === 0x0901) to.set(SETTING.reset, 0, STANDARD.gm);
  else if (bytes[1] === MAKER.universal && kind === 0x0902) to.set(SETTING.reset, 0, STANDARD.none);
  else if (bytes[1] === MAKER.universal && kind === 0x0903) to.set(SETTING.reset, 0, STANDARD.gm2);
  else if (bytes[1] !== MAKER.realTime || value === NONE) return;
  else if (kind === 0x0401) to.set(SETTING.masterVolume, 0, value);
  else if (kind === 0x0403) to.set(SETTING.masterTenthsOfCents, 0, Math.round((value - 8192) / 8.192) | 0);
  else if (kind === 0x0404) to.set(SETTING.masterSemitones, 0, bytes[6] - CENTRE);
}

/** Its last byte is a checksum, which files often have wrong. */
function readGs(bytes: Bytes, end: number, to: SettingListener): void {
  const block = bytes[6];
  if (bytes[3] !== 0x42 || bytes[4] !== 0x12 || end < 10) return;
  const isSystem = bytes[5] === 0x00;
  if (!isSystem && bytes[5] !== 0x40) return;
  if (block === 0 && bytes[7] === 0x7f) to.set(SETTING.reset, 0, STANDARD.gs);
  else if (isSystem) return;
  else if (block === 0) writeMaster(GS, bytes, 8, end - 1, to);
  else if (block >> 4 === 1) {
    // The drums of channel 10 are its first part.
    const part = block & 15;
    writePart(GS, part === 0 ? 9 : part <= 9 ? part - 1 : part, bytes, 8, end - 1, to);
  }
}

function readXg(bytes: Bytes, end: number, to: SettingListener): void {
  if (bytes[2] >> 4 !== 1 || bytes[3] !== 0x4c || end < 8) return;
  const isSystem = bytes[4] === 0 && bytes[5] === 0;
  if (isSystem && bytes[6] >= 0x7e) to.set(SETTING.reset, 0, STANDARD.xg);
  else if (isSystem) writeMaster(XG, bytes, 7, end, to);
  else if (bytes[4] === 0x08 && bytes[5] < 16) writePart(XG, bytes[5], bytes, 7, end, to);
}

/** Tells what a message sets, whichever device it is for. `end` is the place of its closing byte. */
export function readExclusive(bytes: Bytes, end: number, to: SettingListener): void {
  if (end < 5) return;
  if (bytes[1] === MAKER.roland) readGs(bytes, end, to);
  else if (bytes[1] === MAKER.yamaha) readXg(bytes, end, to);
  else readUniversal(bytes, end, to);
}

export function isReset(bytes: Bytes): boolean {
  let found = false;
  if (isExclusive(bytes))
    readExclusive(bytes, bytes.length - 1, { set: (what) => (found ||= what === SETTING.reset) });
  return found;
}
