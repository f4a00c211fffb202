/** The upper half of a status byte. The lower half is the channel. */
export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
  controller: 0xb0,
  program: 0xc0,
  pressure: 0xd0,
  bend: 0xe0,
  system: 0xf0,
} as const;

export const CONTROLLER = {
  modulation: 1,
  dataEntry: 6,
  volume: 7,
  pan: 10,
  expression: 11,
  sustain: 64,
  sostenuto: 66,
  timbre: 74,
  parameterLow: 100,
  parameterHigh: 101,
  allSoundOff: 120,
  reset: 121,
  allNotesOff: 123,
} as const;

export type MidiBytes = ArrayLike<number>;

export const kindOf = (bytes: MidiBytes): number => bytes[0] & 0xf0;
export const channelOf = (bytes: MidiBytes): number => bytes[0] & 0x0f;

export const isNoteOn = (bytes: MidiBytes): boolean => kindOf(bytes) === STATUS.noteOn && bytes[2] > 0;
export const isNoteOff = (bytes: MidiBytes): boolean =>
  kindOf(bytes) === STATUS.noteOff || (kindOf(bytes) === STATUS.noteOn && bytes[2] === 0);

/** All-sound-off, all-notes-off and the mode messages after it, which imply it. */
export const endsAllNotes = (bytes: MidiBytes): boolean =>
  kindOf(bytes) === STATUS.controller &&
  (bytes[1] === CONTROLLER.allSoundOff || bytes[1] >= CONTROLLER.allNotesOff);

const BEND_CENTRE = 8192;

/** `amount` runs from −1 to 1. */
export function bendMessage(channel: number, amount: number): number[] {
  const value = Math.min(2 * BEND_CENTRE - 1, Math.round((amount + 1) * BEND_CENTRE));
  return [STATUS.bend | channel, value & 0x7f, value >> 7];
}

export const bendAmount = (bytes: MidiBytes): number => ((bytes[2] << 7) | bytes[1]) / BEND_CENTRE - 1;
