import type { BasicZone } from 'spessasynth_core';
import { clamp } from '../../instrument/units';

type Rule = readonly [id: number, low: number, high: number, initial: number];

const ANY = [-32_768, 32_767, 0] as const;
const SHORT_TIME = [-12_000, 5000, -12_000] as const;
const LONG_TIME = [-12_000, 8000, -12_000] as const;
const DEPTH = [-12_000, 12_000, 0] as const;
const PER_KEY = [-1200, 1200, 0] as const;
const RATE = [-16_000, 4500, 0] as const;

/** Generators that only an instrument may set. From SoundFont 2.04, section 8.1.3, as are the next. */
const OF_INSTRUMENTS = {
  startOffset: [0, ...ANY],
  endOffset: [1, ...ANY],
  loopStartOffset: [2, ...ANY],
  loopEndOffset: [3, ...ANY],
  startCoarseOffset: [4, ...ANY],
  endCoarseOffset: [12, ...ANY],
  loopStartCoarseOffset: [45, ...ANY],
  loopEndCoarseOffset: [50, ...ANY],
  fixedKey: [46, -1, 127, -1],
  fixedVelocity: [47, -1, 127, -1],
  sampleModes: [54, ...ANY],
  exclusiveClass: [57, 0, 32_767, 0],
  rootKey: [58, -1, 127, -1],
} satisfies Record<string, Rule>;

/** Generators to which a preset adds its own value. */
const ADDITIVE = {
  modLfoToPitch: [5, ...DEPTH],
  vibLfoToPitch: [6, ...DEPTH],
  modEnvToPitch: [7, ...DEPTH],
  // Limited only after modulation, which banks rely on: they start outside the range and sweep into it.
  cutoff: [8, 0, 16_000, 13_500],
  // The standard allows 96 dB, and the engine's filter 48.
  resonance: [9, 0, 480, 0],
  modLfoToCutoff: [10, ...DEPTH],
  modEnvToCutoff: [11, ...DEPTH],
  modLfoToVolume: [13, -960, 960, 0],
  chorusSend: [15, 0, 1000, 0],
  reverbSend: [16, 0, 1000, 0],
  pan: [17, -500, 500, 0],
  modLfoDelay: [21, ...SHORT_TIME],
  modLfoRate: [22, ...RATE],
  vibLfoDelay: [23, ...SHORT_TIME],
  vibLfoRate: [24, ...RATE],
  modDelay: [25, ...SHORT_TIME],
  modAttack: [26, ...LONG_TIME],
  modHold: [27, ...SHORT_TIME],
  modDecay: [28, ...LONG_TIME],
  modSustain: [29, 0, 1000, 0],
  modRelease: [30, ...LONG_TIME],
  keyToModHold: [31, ...PER_KEY],
  keyToModDecay: [32, ...PER_KEY],
  ampDelay: [33, ...SHORT_TIME],
  ampAttack: [34, ...LONG_TIME],
  ampHold: [35, ...SHORT_TIME],
  ampDecay: [36, ...LONG_TIME],
  ampSustain: [37, 0, 1440, 0],
  // No release is shorter than 16 ms, so that none clicks.
  ampRelease: [38, -7200, 8000, -12_000],
  keyToAmpHold: [39, ...PER_KEY],
  keyToAmpDecay: [40, ...PER_KEY],
  attenuation: [48, -1440, 3600, 0],
  coarseTune: [51, -120, 120, 0],
  fineTune: [52, -1200, 1200, 0],
  scaleTuning: [56, 0, 1200, 100],
} satisfies Record<string, Rule>;

const RULES = { ...OF_INSTRUMENTS, ...ADDITIVE };
export type GeneratorName = keyof typeof RULES;
export type Generators = Record<GeneratorName, number>;

const NAMES = Object.keys(RULES) as GeneratorName[];
export const GENERATOR_BY_ID = new Map<number, GeneratorName>(NAMES.map((name) => [RULES[name][0], name]));

/** The generators that a zone sets, over those of its global zone. */
export type GeneratorSet = Partial<Generators>;

export function generatorsOf(zone: BasicZone, global: GeneratorSet = {}): GeneratorSet {
  const values = { ...global };
  for (const { type, value } of zone.generators) {
    const name = GENERATOR_BY_ID.get(type);
    if (name) values[name] = value;
  }
  return values;
}

export const limited = (name: GeneratorName, value: number): number =>
  clamp(value, RULES[name][1], RULES[name][2]);

export function combineGenerators(instrument: GeneratorSet, preset: GeneratorSet): Generators {
  const values = {} as Generators;
  for (const name of NAMES) {
    const offset = name in ADDITIVE ? (preset[name] ?? 0) : 0;
    values[name] = limited(name, (instrument[name] ?? RULES[name][3]) + offset);
  }
  return values;
}

export const secondsOf = (timeCents: number): number => 2 ** (timeCents / 1200);

/** Absolute cents count from MIDI note 0. */
export const hertzOf = (cents: number): number => 440 * 2 ** ((cents - 6900) / 1200);

/** The volume envelope spans 96 dB, and its sustain counts thousandths of that span, as in FluidSynth. */
export const ENVELOPE_SPAN_DB = 96;
export const ampSustainOf = (value: number): number =>
  value >= 1000 ? 0 : 10 ** ((-ENVELOPE_SPAN_DB * value) / 1000 / 20);
export const modSustainOf = (value: number): number => 1 - value / 1000;
