import { MODES } from './modes';
import { beatsOf, NOTE_LENGTHS } from './tempo';
import { clamp } from './units';
import { refuse } from './wrong-argument';

export type Unit = 's' | 'Hz' | 'dB' | 'st' | 'ct' | 'bpm' | 'fraction' | 'count';

export interface NumberSpec {
  kind: 'number';
  label: string;
  unit: Unit;
  min: number;
  max: number;
  initial: number;
  /** What a turned value is rounded to, if not the unit's own step. */
  step?: number;
}
export interface ChoiceSpec<Choice extends string = string> {
  kind: 'choice';
  label: string;
  choices: readonly Choice[];
  initial: Choice;
}
export interface SwitchSpec {
  kind: 'switch';
  label: string;
  initial: boolean;
}
export type ControlSpec = NumberSpec | ChoiceSpec | SwitchSpec;

function number(label: string, unit: Unit, min: number, max: number, initial: number): NumberSpec {
  return { kind: 'number', label, unit, min, max, initial };
}
function choice<const Choice extends string>(
  label: string,
  choices: readonly Choice[],
  initial: NoInfer<Choice>,
): ChoiceSpec<Choice> {
  return { kind: 'choice', label, choices, initial };
}
function toggle(label: string, initial: boolean): SwitchSpec {
  return { kind: 'switch', label, initial };
}

export const MAX_POLYPHONY = 512;
export const MAX_BEND_SEMITONES = 48;
export const STANDARD_A4_HZ = 440;
/** A delayed vibrato fades in over this share of its delay. */
export const VIBRATO_FADE_SHARE = 0.5;

const ECHO_LENGTHS = NOTE_LENGTHS.filter((length) => beatsOf(length) <= 2);

/** The knobs of an instrument. Their initial values make it neutral. */
export const PARAMETERS = {
  volumeDb: number('Volume', 'dB', -60, 12, 0),
  velocitySensitivity: number('Velocity', 'fraction', 0, 1, 1),

  /** On, the four knobs below replace the envelopes that a library's zones bring. */
  overrideEnvelopes: toggle('Override envelopes', false),
  attackSeconds: number('Attack', 's', 0, 10, 0.001),
  decaySeconds: number('Decay', 's', 0.005, 30, 1),
  sustain: number('Sustain', 'fraction', 0, 1, 1),
  releaseSeconds: number('Release', 's', 0.005, 30, 0.25),

  transposeSemitones: number('Transpose', 'st', -48, 48, 0),
  fineTuneCents: number('Fine tune', 'ct', -100, 100, 0),
  a4Hz: { ...number('A4', 'Hz', 380, 500, STANDARD_A4_HZ), step: 0.1 },
  bendRangeSemitones: number('Bend range', 'st', 0, MAX_BEND_SEMITONES, 2),

  vibratoRateHz: number('Vibrato rate', 'Hz', 0.1, 20, 5.5),
  vibratoDepthCents: number('Vibrato depth', 'ct', 0, 200, 0),
  wheelVibratoCents: number('Wheel depth', 'ct', 0, 200, 50),
  /** Holds back the depth knob's vibrato only; the wheel and pressure act at once. */
  vibratoDelaySeconds: number('Vibrato delay', 's', 0, 5, 0),
  pressureVibratoCents: number('Pressure to vibrato', 'ct', 0, 200, 30),
  pressureGainDb: number('Pressure to volume', 'dB', 0, 12, 0),

  /** Any type but `off` replaces the filters that a library's zones bring. */
  filterType: choice('Filter', ['off', 'lowpass', 'bandpass', 'highpass'], 'off'),
  cutoffHz: number('Cutoff', 'Hz', 20, 20000, 2000),
  resonanceDb: number('Resonance', 'dB', 0, 30, 0),
  filterKeyTracking: number('Key tracking', 'fraction', 0, 1, 0),
  /** How far the cutoff falls at the softest velocity. */
  filterVelocitySemitones: number('Velocity to cutoff', 'st', 0, 96, 0),
  /** How far timbre (controller 74) moves the cutoff, either side of 64. */
  filterTimbreSemitones: number('Timbre to cutoff', 'st', 0, 96, 36),
  filterEnvelopeSemitones: number('Envelope amount', 'st', -96, 96, 0),
  filterAttackSeconds: number('Filter attack', 's', 0, 10, 0.001),
  filterDecaySeconds: number('Filter decay', 's', 0.005, 30, 1),
  filterSustain: number('Filter sustain', 'fraction', 0, 1, 0),
  filterReleaseSeconds: number('Filter release', 's', 0.005, 30, 0.25),

  /** A slow oscillator. It starts with each note, or keeps to the beat if it is synced. */
  lfoShape: choice(
    'Oscillator shape',
    ['sine', 'triangle', 'square', 'saw-down', 'saw-up', 'random'],
    'sine',
  ),
  lfoRateHz: number('Oscillator rate', 'Hz', 0.02, 20, 4),
  /** A cycle then lasts this long at the tempo, whatever the rate. */
  lfoSync: choice('Oscillator sync', ['off', ...NOTE_LENGTHS], 'off'),
  /** To either side of the cutoff. */
  lfoFilterSemitones: number('Oscillator to filter', 'st', 0, 48, 0),
  /** The share of the level that its lowest point takes away. */
  lfoVolume: number('Oscillator to volume', 'fraction', 0, 1, 0),
  lfoPan: number('Oscillator to pan', 'fraction', 0, 1, 0),

  voiceMode: choice('Voice mode', ['poly', 'mono', 'legato'], 'poly'),
  glideSeconds: number('Glide', 's', 0, 5, 0),
  polyphony: number('Polyphony', 'count', 1, MAX_POLYPHONY, 128),
  mpe: toggle('MPE', false),

  tempoBpm: { ...number('Tempo', 'bpm', 30, 300, 120), step: 0.1 },

  reverbAmount: number('Reverb', 'fraction', 0, 1, 0),
  /** The time to fall by 60 dB, in the middle of the range. */
  reverbSeconds: number('Reverb time', 's', 0.2, 20, 1.8),
  /** How much sooner the highs die away. */
  reverbDamping: number('Reverb damping', 'fraction', 0, 1, 0.5),
  reverbPreDelaySeconds: number('Reverb pre-delay', 's', 0, 0.2, 0.01),
  delayAmount: number('Delay', 'fraction', 0, 1, 0),
  delaySeconds: number('Delay time', 's', 0.01, 4, 0.375),
  /** A note's length at the tempo replaces the time. */
  delaySync: choice('Delay sync', ['off', ...ECHO_LENGTHS], 'off'),
  delayFeedback: number('Delay feedback', 'fraction', 0, 0.95, 0.35),
  /** How much duller each repeat is than the one before. */
  delayDamping: number('Delay damping', 'fraction', 0, 1, 0.3),
  delayPingPong: toggle('Ping-pong', false),
  chorusAmount: number('Chorus', 'fraction', 0, 1, 0),
  chorusRateHz: number('Chorus rate', 'Hz', 0.05, 8, 0.6),
  chorusDepth: number('Chorus depth', 'fraction', 0, 1, 0.5),
  /** On, controllers 91 and 93 and a SoundFont's own sends feed reverb and chorus, beside the amounts. */
  midiSends: toggle('Sends of songs and presets', false),
} as const;

/** How the instrument is heard. These stay as they are when another instrument is loaded. */
export const LISTENING = {
  modeA: choice('Mode A', MODES, 'mip-hq'),
  q30A: toggle('XCORE-Q30 on A', false),
  modeB: choice('Mode B', MODES, 'linear'),
  q30B: toggle('XCORE-Q30 on B', false),
  listenTo: choice('Listen to', ['a', 'b', 'difference'], 'a'),
  differenceGainDb: number('Difference gain', 'dB', 0, 120, 0),
  headroomDb: number('Q30 headroom', 'dB', 0, 24, 6),
  levelCrossfade: toggle('Crossfade between levels', true),
  /** On, each setting of `listenTo` dips through silence, whether or not it changes anything. */
  blind: toggle('Blind switching', false),
} as const;

export const CONTROLS = { ...PARAMETERS, ...LISTENING } as const;

type ValuesOf<Specs> = {
  -readonly [Id in keyof Specs]: Specs[Id] extends { initial: infer Value } ? Value : never;
};
export type InstrumentParameters = ValuesOf<typeof PARAMETERS>;
export type Listening = ValuesOf<typeof LISTENING>;
export type Controls = InstrumentParameters & Listening;
export type ControlId = keyof Controls;

function initialValues<Specs extends Record<string, ControlSpec>>(specs: Specs): ValuesOf<Specs> {
  const entries = Object.entries(specs).map(([id, spec]) => [id, spec.initial]);
  return Object.fromEntries(entries) as ValuesOf<Specs>;
}
export const NEUTRAL_PARAMETERS: Readonly<InstrumentParameters> = initialValues(PARAMETERS);
export const DEFAULT_LISTENING: Readonly<Listening> = initialValues(LISTENING);

/** The order in which the engine numbers the controls. Nothing stored depends on it. */
export const CONTROL_IDS = Object.keys(CONTROLS) as ControlId[];

/** Names the parameters that begin alike, or else all. */
function refuseControl(id: string): never {
  const all = Object.keys(PARAMETERS);
  const alike = all.filter((other) => other.startsWith(id.slice(0, 3).toLowerCase()));
  throw new RangeError(`There is no parameter "${id}". Try ${(alike.length > 0 ? alike : all).join(', ')}`);
}

/** A control's value as the engine takes it: a number within range, or a choice's index. */
export function encodeControl(id: ControlId, value: Controls[ControlId]): number {
  if (!Object.hasOwn(CONTROLS, id)) refuseControl(id);
  const spec: ControlSpec = CONTROLS[id];
  if (spec.kind === 'switch') return value ? 1 : 0;
  if (spec.kind === 'choice') {
    const index = spec.choices.indexOf(String(value));
    if (index < 0) refuse(id, `one of ${spec.choices.join(', ')}`, value, RangeError);
    return index;
  }
  if (typeof value !== 'number' || Number.isNaN(value))
    refuse(id, `a number from ${spec.min} to ${spec.max}`, value, RangeError);
  return clamp(value, spec.min, spec.max);
}

export function decodeControl(id: ControlId, encoded: number): Controls[ControlId] {
  const spec: ControlSpec = CONTROLS[id];
  if (spec.kind === 'switch') return encoded !== 0;
  return spec.kind === 'choice' ? (spec.choices[encoded] as Controls[ControlId]) : encoded;
}
