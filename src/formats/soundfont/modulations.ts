import {
  SOURCE,
  type Modulation,
  type ModulationInput,
  type ModulationTarget,
} from '../../instrument/modulation';
import type { Zone } from '../../instrument/zone';
import type { CurveTable } from '../library/curve-table';
import {
  ampSustainOf,
  GENERATOR_BY_ID,
  hertzOf,
  limited,
  modSustainOf,
  secondsOf,
  type GeneratorName,
  type Generators,
} from './generators';
import type { Layer } from './layers';
import { identityOf, STANDARD, type Modulator } from './modulators';
import { controllerOf, sourceOf, type Source } from './sources';

/** A generator's target, with a factor to its unit or, where they are not in proportion, a function. */
const TARGETS: Partial<Record<GeneratorName, [ModulationTarget, number | ((value: number) => number)]>> = {
  startOffset: ['startFrames', 1],
  startCoarseOffset: ['startFrames', 32_768],
  modLfoToPitch: ['lfoPitchCents', 1],
  vibLfoToPitch: ['vibratoPitchCents', 1],
  modEnvToPitch: ['pitchEnvelopeCents', 1],
  cutoff: ['cutoffCents', 1],
  resonance: ['resonanceDb', 0.1],
  modLfoToCutoff: ['lfoCutoffCents', 1],
  modEnvToCutoff: ['filterEnvelopeCents', 1],
  modLfoToVolume: ['lfoGainDb', 0.1],
  pan: ['pan', 1 / 500],
  modLfoRate: ['lfoRateHz', hertzOf],
  vibLfoRate: ['vibratoRateHz', hertzOf],
  modDelay: ['modDelaySeconds', secondsOf],
  modAttack: ['modAttackTimeCents', 1],
  modHold: ['modHoldTimeCents', 1],
  modDecay: ['modDecayTimeCents', 1],
  modSustain: ['modSustain', modSustainOf],
  modRelease: ['modReleaseTimeCents', 1],
  ampDelay: ['ampDelaySeconds', secondsOf],
  ampAttack: ['ampAttackTimeCents', 1],
  ampHold: ['ampHoldTimeCents', 1],
  ampDecay: ['ampDecayTimeCents', 1],
  ampSustain: ['ampSustain', ampSustainOf],
  ampRelease: ['ampReleaseTimeCents', 1],
  attenuation: ['gainDb', -0.1],
  coarseTune: ['tuneCents', 100],
  fineTune: ['tuneCents', 1],
};

const KEY_SCALINGS: [GeneratorName, ModulationTarget][] = [
  ['keyToAmpHold', 'ampHoldTimeCents'],
  ['keyToAmpDecay', 'ampDecayTimeCents'],
  ['keyToModHold', 'modHoldTimeCents'],
  ['keyToModDecay', 'modDecayTimeCents'],
];
const BEND_TO_PITCH = '526 16 52';

/** A product of sources, each with a name that describes its curve in full. */
function productOf(
  target: ModulationTarget,
  amount: number,
  sources: [string, Source][],
  table: CurveTable,
): Modulation {
  const inputs: ModulationInput[] = [];
  for (const [name, source] of sources) {
    if ('fixedAt' in source) amount *= source.shape(source.fixedAt);
    else inputs.push({ source: source.follows, curve: table.add(name, source.shape) });
  }
  return { target, amount, inputs };
}

function translate(modulator: Modulator, generators: Generators, table: CurveTable): Modulation[] {
  const name = GENERATOR_BY_ID.get(modulator.generator);
  const row = name && TARGETS[name];
  const [first, second] = [modulator.source, modulator.amountSource].map((word): [string, Source] | null => {
    const source = sourceOf(word, generators);
    if (!source) return null;
    const shape = modulator.isAbsolute ? (value: number) => Math.abs(source.shape(value)) : source.shape;
    return [`${word >> 8} ${modulator.isAbsolute}`, { ...source, shape }];
  });
  if (!row || !first || !second) return [];
  const [target, unit] = row;
  const amount = modulator.isAbsolute ? Math.abs(modulator.amount) : modulator.amount;
  if (typeof unit === 'number') {
    const modulation = productOf(target, amount * unit, [first, second], table);
    // Resonance lowers the gain by half its own height.
    const makeUp: Modulation = { ...modulation, target: 'gainDb', amount: -modulation.amount / 2 };
    return name === 'resonance' ? [modulation, makeUp] : [modulation];
  }
  const base = generators[name];
  const shape = (value: number): number =>
    unit(limited(name, base + amount * first[1].shape(value))) - unit(base);
  return [
    productOf(target, 1, [[`${first[0]} ${name} ${base} ${amount}`, { ...first[1], shape }], second], table),
  ];
}

/** The engine applies volume, pan and expression itself, unless a zone has modulations on that controller. */
function withoutEngineDefaults(modulators: Modulator[]): Modulator[] {
  return [STANDARD.volume, STANDARD.pan, STANDARD.expression].reduce((rest, standard) => {
    const controller = controllerOf(standard.source);
    const users = rest.filter(({ source, amountSource }) =>
      [source, amountSource].map(controllerOf).includes(controller),
    );
    const isStandard =
      users.length === 1 &&
      identityOf(users[0]) === identityOf(standard) &&
      users[0].amount === standard.amount;
    return isStandard ? rest.filter((modulator) => modulator !== users[0]) : rest;
  }, modulators);
}

type Modulated = Pick<Zone, 'modulations' | 'velocityTracking' | 'velocityCurve'>;

export function readModulations({ generators, modulators }: Layer, table: CurveTable): Modulated {
  // The usual response to velocity becomes the zone's curve, where the Velocity knob reaches it.
  const velocity = generators.fixedVelocity > 0 ? undefined : modulators.get(identityOf(STANDARD.velocity));
  const exponent = (2 * Math.max(0, velocity?.amount ?? 0)) / STANDARD.velocity.amount;
  const isCurved = exponent !== 0 && exponent !== 2;
  const rest = [...modulators.values()].filter((modulator) => {
    const isCancelled = modulator.amount === 0 && ![7, 10, 11].includes(controllerOf(modulator.source) ?? 0);
    const hasNoSource = (modulator.source & 0xff) === 0;
    const isPlayedElsewhere =
      (modulator === velocity && exponent > 0) || identityOf(modulator) === BEND_TO_PITCH;
    return !isCancelled && !hasNoSource && !isPlayedElsewhere;
  });
  const modulations = withoutEngineDefaults(rest).flatMap((modulator) =>
    translate(modulator, generators, table),
  );
  for (const [name, target] of KEY_SCALINGS) {
    if (generators[name] === 0) continue;
    const key = generators.fixedKey >= 0 ? { fixedAt: generators.fixedKey } : { follows: SOURCE.key };
    const source = { ...key, shape: (value: number) => (60 - value) / 100 };
    modulations.push(productOf(target, 100 * generators[name], [['keys below 60', source]], table));
  }
  return {
    modulations,
    velocityTracking: exponent > 0 ? 1 : 0,
    velocityCurve: isCurved ? table.add(`power ${exponent}`, (value) => (value / 127) ** exponent) : null,
  };
}
