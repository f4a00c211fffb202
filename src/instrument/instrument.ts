import type { MessageLink, ParameterLink } from './controller-links';
import type { FileData } from './file-data';
import type { Curve } from './modulation';
import { NEUTRAL_PARAMETERS, type InstrumentParameters, type Listening } from './parameters';
import type { Sample } from './sample';
import type { Tuning } from './tuning';
import type { MidiNote } from './units';
import type { Zone } from './zone';

export const MAX_ZONES = 20_000;

/** Zones with all that they refer to: an instrument, or one preset of a SoundFont. */
export interface Program {
  zones: Zone[];
  samples: Record<string, Sample>;
  curves: Curve[];
}

export interface Preset {
  name: string;
  /** 128 holds the drum kits. */
  bank: number;
  program: number;
}

/** Stands for the instrument's own zones, where the index of a SoundFont's preset might be. */
export const OWN_PRESET = -1;

/** The SoundFont that an instrument came from. Program changes reach its other presets. */
export interface Bank {
  fileId: string;
  presets: Preset[];
  /** The index of the preset whose zones are the instrument's own. */
  selected: number;
}

/** Where a controller starts on every channel. One with a label is shown as a knob. */
export interface ControllerSetting {
  controller: number;
  /** From 0 to 127; may be fractional. */
  value: number;
  label: string | null;
  /** It is a menu of these, or a knob with these steps. See controller-steps.ts. */
  choices?: string[];
  scale?: { steps: number[]; unit?: 's' | 'Hz' | 'fraction' };
  setBy?: MessageLink[];
  /** A message to it sets these. Until then they are as the instrument has them. */
  parameters?: ParameterLink[];
}

const USUAL_VALUES: Record<number, number> = { 7: 127, 10: 64, 11: 127, 74: 64 };

/** Where a controller starts. Volume and expression are full, and pan and timbre in the middle, unless it is set. */
export const restingValueOf = (settings: ControllerSetting[], controller: number): number =>
  settings.findLast((setting) => setting.controller === controller)?.value ?? USUAL_VALUES[controller] ?? 0;

/** What a library calls a key, such as a drum or the articulation that a switch chooses. */
export interface KeyLabel {
  key: MidiNote;
  label: string;
}

/** Plain JSON, and never changed in place: an edit makes a new one. */
export interface Instrument extends Program {
  name: string;
  parameters: InstrumentParameters;
  controllers: ControllerSetting[];
  defaultKeySwitch: MidiNote | null;
  keyLabels: KeyLabel[];
  tuning: Tuning | null;
  bank: Bank | null;
}

/** An instrument with the original files that it plays, by id. */
export interface Patch {
  instrument: Instrument;
  files: Record<string, FileData>;
  /** Present in a patch that was saved with its interpolator settings. */
  listening?: Listening;
}

export function emptyInstrument(name: string): Instrument {
  return {
    name,
    zones: [],
    samples: {},
    curves: [],
    parameters: { ...NEUTRAL_PARAMETERS },
    controllers: [],
    defaultKeySwitch: null,
    keyLabels: [],
    tuning: null,
    bank: null,
  };
}

export function withoutUnplayedSamples(instrument: Instrument): Instrument {
  const played = new Set(instrument.zones.map((zone) => zone.sampleId));
  const samples = Object.fromEntries(Object.entries(instrument.samples).filter(([id]) => played.has(id)));
  return { ...instrument, samples };
}

/** An id for a file, sample or zone that no other tab or machine will make too. */
export const newId = (): string => crypto.randomUUID();
