export const CHANNEL_COUNT = 16;
export const KEY_COUNT = 128;

export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
  keyPressure: 0xa0,
  controller: 0xb0,
  program: 0xc0,
  channelPressure: 0xd0,
  bend: 0xe0,
  system: 0xf0,
} as const;

export const CC = {
  bank: 0,
  modulation: 1,
  portamentoTime: 5,
  dataCoarse: 6,
  volume: 7,
  pan: 10,
  expression: 11,
  bankFine: 32,
  dataFine: 38,
  sustain: 64,
  portamento: 65,
  sostenuto: 66,
  soft: 67,
  timbre: 74,
  portamentoKey: 84,
  reverb: 91,
  chorus: 93,
  dataIncrement: 96,
  dataDecrement: 97,
  nrpnFine: 98,
  nrpnCoarse: 99,
  rpnFine: 100,
  rpnCoarse: 101,
  allSoundOff: 120,
  reset: 121,
  /** The four mode messages above it end all notes too. */
  allNotesOff: 123,
  mono: 126,
  poly: 127,
} as const;

export const RPN = {
  bendRange: 0,
  fineTuning: 1,
  coarseTuning: 2,
  tuningProgram: 3,
  tuningBank: 4,
  mpeConfiguration: 6,
  none: 0x3fff,
} as const;

/** The middle of a 7-bit value, from which a pedal counts as down. */
export const CENTRE = 64;
export const CENTRE_14_BIT = 8192;

/** Whether a controller is one of those that select and set registered and other parameters. */
export const isParameterEntry = (controller: number): boolean =>
  controller === CC.dataCoarse ||
  controller === CC.dataFine ||
  (controller >= CC.dataIncrement && controller <= CC.rpnCoarse);

/** Whether MIDI gives a controller a meaning other than a value that stays. */
export const isReservedController = (controller: number): boolean =>
  controller >= CC.allSoundOff || isParameterEntry(controller);
