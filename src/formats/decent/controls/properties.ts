// The attributes that hold a number and that a binding can set, with the ranges that the guide allows.
import { clamp } from '../../../instrument/units';
import { gainIn, noteIn, numberIn, switchIn } from '../element';

export interface Property {
  /** What a control is called that has no name of its own. */
  label: string;
  min: number;
  max: number;
  read: (text: string | undefined) => number | undefined;
  unit?: 's' | 'Hz';
  /** The names that bindings know it by, without any `FX_`. */
  parameters: string[];
}

const LAST_FRAME = 2 ** 31;

const number = (label: string, min: number, max: number, ...parameters: string[]): Property => ({
  label,
  min,
  max,
  read: numberIn,
  parameters,
});
const seconds = (label: string, ...parameters: string[]): Property => ({
  ...number(label, 0, 120, ...parameters),
  unit: 's',
});
const hertz = (label: string, ...parameters: string[]): Property => ({
  ...number(label, 0, 22_000, ...parameters),
  unit: 'Hz',
});
const gain = (...parameters: string[]): Property => ({
  ...number('Volume', 0, 16, ...parameters),
  read: gainIn,
});
const toggle = (label: string, ...parameters: string[]): Property => ({
  ...number(label, 0, 1, ...parameters),
  read: switchIn,
});
const note = (label: string, parameter: string): Property => ({
  ...number(label, -128, 255, parameter),
  read: noteIn,
});

export const PROPERTIES = {
  enabled: toggle('Switch', 'ENABLED', 'TAG_ENABLED'),
  volume: gain('AMP_VOLUME', 'TAG_VOLUME'),
  modVolume: gain(),
  busVolume: gain('BUS_VOLUME'),
  output1Volume: gain('OUTPUT_1_VOLUME'),
  pan: number('Pan', -100, 100, 'PAN'),
  groupPan: number('Pan', -100, 100),
  globalPan: number('Pan', -100, 100),
  groupTuning: number('Tuning', -127, 127, 'GROUP_TUNING'),
  globalTuning: number('Tuning', -127, 127, 'GLOBAL_TUNING'),
  ampVelTrack: number('Velocity', 0, 1, 'AMP_VEL_TRACK'),
  pitchKeyTrack: number('Key tracking', -12, 12, 'PITCH_KEY_TRACK'),
  glideTime: seconds('Glide', 'GLIDE_TIME'),

  rootNote: note('Root', 'ROOT_NOTE'),
  loNote: note('Lowest key', 'LO_NOTE'),
  hiNote: note('Highest key', 'HI_NOTE'),
  loVel: number('Lowest velocity', 0, 127, 'LO_VEL'),
  hiVel: number('Highest velocity', 0, 127, 'HI_VEL'),
  start: number('Start', 0, LAST_FRAME, 'SAMPLE_START'),
  end: number('End', 0, LAST_FRAME, 'SAMPLE_END'),
  loopStart: number('Loop start', 0, LAST_FRAME, 'LOOP_START'),
  loopEnd: number('Loop end', 0, LAST_FRAME, 'LOOP_END'),
  silencingDecay: seconds('Choke time', 'SILENCING_DECAY'),
  polyphony: number('Voices', -1, 512, 'TAG_POLYPHONY', 'POLYPHONY'),

  ampEnvEnabled: toggle('Envelope', 'AMP_ENV_ENABLED'),
  attack: seconds('Attack', 'ENV_ATTACK'),
  decay: seconds('Decay', 'ENV_DECAY'),
  sustain: number('Sustain', 0, 1, 'ENV_SUSTAIN'),
  release: seconds('Release', 'ENV_RELEASE'),
  attackCurve: number('Attack curve', -100, 100, 'ENV_ATTACK_CURVE'),
  decayCurve: number('Decay curve', -100, 100, 'ENV_DECAY_CURVE'),
  releaseCurve: number('Release curve', -100, 100, 'ENV_RELEASE_CURVE'),
  modAmount: number('Depth', -1, 1, 'MOD_AMOUNT'),

  frequency: hertz('Frequency', 'FILTER_FREQUENCY', 'FREQUENCY'),
  resonance: number('Resonance', 0.001, 100, 'FILTER_RESONANCE'),
  q: number('Q', 0.01, 100, 'FILTER_Q'),
  gain: { ...gain('FILTER_GAIN'), label: 'Boost' },
  level: number('Gain', -144, 24, 'LEVEL'),
  wetLevel: number('Amount', 0, 1, 'REVERB_WET_LEVEL', 'WET_LEVEL'),
  roomSize: number('Room size', 0, 1, 'REVERB_ROOM_SIZE'),
  damping: number('Damping', 0, 1, 'REVERB_DAMPING'),
  delayTime: seconds('Delay time', 'DELAY_TIME', 'MOD_DELAY_TIME'),
  feedback: number('Feedback', 0, 1, 'FEEDBACK'),
  stereoOffset: number('Stereo offset', -10, 10, 'STEREO_OFFSET'),
  mix: number('Mix', 0, 1, 'MIX', 'CHORUS_MIX'),
  modDepth: number('Depth', 0, 1, 'MOD_DEPTH', 'CHORUS_MOD_DEPTH'),
  modRate: hertz('Rate', 'MOD_RATE', 'CHORUS_MOD_RATE'),
} satisfies Record<string, Property>;

export type Attribute = keyof typeof PROPERTIES;

export const attributeFor = (parameter: string): Attribute | undefined =>
  (Object.keys(PROPERTIES) as Attribute[]).find((name) => PROPERTIES[name].parameters.includes(parameter));

export const within = ({ min, max }: Property, value: number): number => clamp(value, min, max);
