/** Numbers 0 to 127 are MIDI controllers; these sources follow them. All run from 0 to 127. */
export const SOURCE = {
  velocity: 128,
  key: 129,
  channelPressure: 130,
  keyPressure: 131,
  bend: 132,
  /** Drawn once for each note. */
  random: 133,
} as const;

/**
 * A modulation adds to its target, in the unit that the target names. There are two exceptions:
 * `amplitude` multiplies the gain, and a `…TimeCents` target scales a time, 1200 to a doubling.
 */
export const MODULATION_TARGETS = [
  'amplitude',
  'gainDb',
  'pan',
  'tuneCents',
  'cutoffCents',
  'resonanceDb',
  'velocityTracking',
  'startFrames',
  'vibratoPitchCents',
  'vibratoRateHz',
  'lfoPitchCents',
  'lfoCutoffCents',
  'lfoGainDb',
  'lfoRateHz',
  'filterEnvelopeCents',
  'pitchEnvelopeCents',
  'ampDelaySeconds',
  'ampAttackSeconds',
  'ampHoldSeconds',
  'ampDecaySeconds',
  'ampReleaseSeconds',
  'ampSustain',
  'ampAttackTimeCents',
  'ampHoldTimeCents',
  'ampDecayTimeCents',
  'ampReleaseTimeCents',
  // The `mod…` targets act on the filter envelope and the pitch envelope alike.
  'modDelaySeconds',
  'modAttackSeconds',
  'modHoldSeconds',
  'modDecaySeconds',
  'modReleaseSeconds',
  'modSustain',
  'modAttackTimeCents',
  'modHoldTimeCents',
  'modDecayTimeCents',
  'modReleaseTimeCents',
] as const;
export type ModulationTarget = (typeof MODULATION_TARGETS)[number];

/** 128 values, one for each value of a source. */
export type Curve = number[];

export interface ModulationInput {
  source: number;
  /** An index into the curves that come with the zone; `null` is `value / 127`. */
  curve: number | null;
}

/** Its value is `amount` times each of its inputs. */
export interface Modulation {
  target: ModulationTarget;
  amount: number;
  inputs: ModulationInput[];
}
