/** Numbers 0 to 127 are MIDI controllers; these inputs follow them. Unless they say otherwise, all run from 0 to 127. */
export const INPUT = {
  velocity: 128,
  key: 129,
  channelPressure: 130,
  keyPressure: 131,
  bend: 132,
  /** Drawn once for each note. */
  random: 133,
  /** Drawn for each of a note's zones. */
  zoneRandom: 134,
  releaseVelocity: 135,
  /** How many there are on the channel. */
  keysDown: 136,
  /** 0 and 127 by turns, from note to note. */
  alternate: 137,
  /** From the key before, in semitones: with its sign, and without. */
  keyStep: 138,
  keyDistance: 139,
  /** For a release trigger: how long the key was down. */
  heldSeconds: 140,
  program: 141,
  /** From 0 to 15. */
  channel: 142,
} as const;
export const INPUT_COUNT = 143;

/** The controllers that the knobs listen to. */
export const MOD_WHEEL = 1;
export const TIMBRE = 74;

/** 128 values, one for each value of an input. */
export type Curve = number[];

export interface Input {
  /** A controller, or one of `INPUT`. */
  source: number;
  /** An index into the curves that come with the zone; `null` is `value / 127`. */
  curve: number | null;
}

/**
 * A route adds to its target, in the unit that the target names. There are two exceptions: an `amplitude`
 * is multiplied, and `timeCents` scale a time, 1200 to a doubling. A `gain` is a factor that rests at 1.
 */
export const TARGETS = {
  zone: [
    'amplitude',
    'gain',
    'gainDb',
    'pan',
    'tuneCents',
    'velocityTracking',
    'startFrames',
    'reverbSend',
    'chorusSend',
  ],
  envelope: ['delaySeconds', 'startLevel'],
  segment: ['seconds', 'timeCents', 'level'],
  oscillator: ['amplitude', 'gain', 'rateHz', 'delaySeconds', 'fadeSeconds', 'phase'],
  step: ['level'],
  lag: ['value'],
  filter: ['frequencyHz', 'cutoffCents', 'resonanceDb', 'gainDb', 'octaves'],
  width: ['width'],
} as const;

type NameOf<Part extends keyof typeof TARGETS> = (typeof TARGETS)[Part][number];

/** One of the zone's own, or one of a source or stage after its id, or of a segment or step after its index. */
export type Target =
  | NameOf<'zone'>
  | `${string}.${NameOf<'envelope' | 'oscillator' | 'lag' | 'filter' | 'width'>}`
  | `${string}.${number}.${NameOf<'segment' | 'step'>}`;

/** Its value is `amount` times each of its inputs, times each of its sources. */
export interface Route {
  target: Target;
  amount: number;
  inputs: Input[];
  /** By their ids. Routes from the same sources to one target add up before they act on it. */
  sources?: string[];
}

/** The id of the source or stage that a target belongs to, or `null` for one of the zone's own. */
export const ownerOf = (target: Target): string | null =>
  target.includes('.') ? target.slice(0, target.indexOf('.')) : null;

/** Whether a source can move it. Times, sends, and where a note starts, follow inputs alone. */
export const isMovable = (target: Target): boolean =>
  !/(seconds|timeCents|level|phase|velocityTracking|startFrames|Send)$/i.test(target);

/** What an input gives, at a value of its source. */
export function inputAt({ curve }: Input, curves: Curve[], value: number): number {
  return curve === null ? value / 127 : curves[curve][Math.round(Math.min(127, Math.max(0, value)))];
}
