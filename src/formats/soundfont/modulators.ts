import type { Modulator as ParsedModulator } from 'spessasynth_core';

/** Sources are the 16-bit words of SoundFont 2.04, section 8.2. */
export interface Modulator {
  source: number;
  amountSource: number;
  generator: number;
  amount: number;
  isAbsolute: boolean;
}

/** By identity: of two modulators that differ only in amount, one replaces the other or adds to it. */
export type ModulatorSet = ReadonlyMap<string, Modulator>;

/** As in FluidSynth, which banks are tested with. */
const MOST_IN_A_ZONE = 64;
const ABSOLUTE_TRANSFORM = 2;

export const identityOf = ({ source, amountSource, generator }: Modulator): string =>
  `${source} ${amountSource} ${generator}`;

const standard = (source: number, generator: number, amount: number): Modulator => ({
  source,
  amountSource: 0,
  generator,
  amount,
  isAbsolute: false,
});

/**
 * The default modulators of section 8.4, less that for the bend, which is the engine's. Velocity
 * to cutoff is left out too: revisions of the standard disagree on it, and FluidSynth does not play it.
 */
export const STANDARD = {
  velocity: standard(0x0502, 48, 960),
  pressure: standard(0x000d, 6, 50),
  wheel: standard(0x0081, 6, 50),
  volume: standard(0x0587, 48, 960),
  pan: standard(0x028a, 17, 500),
  expression: standard(0x058b, 48, 960),
  reverb: standard(0x00db, 16, 200),
  chorus: standard(0x00dd, 15, 200),
};
export const STANDARD_MODULATORS: ModulatorSet = new Map(
  Object.values(STANDARD).map((modulator) => [identityOf(modulator), modulator]),
);

export function modulatorsOf(own: ParsedModulator[], inherited: ModulatorSet = new Map()): ModulatorSet {
  if (own.length === 0) return inherited;
  const modulators = new Map(inherited);
  for (const parsed of own.slice(0, MOST_IN_A_ZONE)) {
    const modulator = {
      source: parsed.primarySource.toSourceEnum(),
      amountSource: parsed.secondarySource.toSourceEnum(),
      generator: parsed.destination,
      amount: parsed.transformAmount,
      isAbsolute: parsed.transformType === ABSOLUTE_TRANSFORM,
    };
    modulators.set(identityOf(modulator), modulator);
  }
  return modulators;
}

export function addModulators(instrument: ModulatorSet, preset: ModulatorSet): ModulatorSet {
  if (preset.size === 0) return instrument;
  const sum = new Map(instrument);
  for (const [identity, modulator] of preset) {
    sum.set(identity, { ...modulator, amount: modulator.amount + (sum.get(identity)?.amount ?? 0) });
  }
  return sum;
}
