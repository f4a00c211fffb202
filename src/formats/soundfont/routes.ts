import { ADSR } from '../../instrument/adsr';
import { INPUT, type Input, type Route, type Target } from '../../instrument/modulation';
import { AMP } from '../../instrument/voice';
import type { Zone } from '../../instrument/zone';
import type { CurveTable } from '../library/curve-table';
import { CLAIMED_CONTROLLERS } from '../library/prune';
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

export const [FILTER, MOD_ENVELOPE, MOD_LFO, VIBRATO] = ['filter', 'modEnvelope', 'modLfo', 'vibrato'];

/** A generator's target, with a factor to its unit or, where they are not in proportion, a function. */
type Row = [Target, unit: number | ((value: number) => number), source?: string];

/** The generators that say how deeply a source moves something. */
export const DEPTHS = {
  modLfoToPitch: ['tuneCents', 1, MOD_LFO],
  vibLfoToPitch: ['tuneCents', 1, VIBRATO],
  modEnvToPitch: ['tuneCents', 1, MOD_ENVELOPE],
  modLfoToCutoff: [`${FILTER}.cutoffCents`, 1, MOD_LFO],
  modEnvToCutoff: [`${FILTER}.cutoffCents`, 1, MOD_ENVELOPE],
  modLfoToVolume: ['gainDb', 0.1, MOD_LFO],
} satisfies Partial<Record<GeneratorName, Row>>;

/** In thousandths. */
export const SENDS = {
  reverbSend: ['reverbSend', 0.001],
  chorusSend: ['chorusSend', 0.001],
} satisfies Partial<Record<GeneratorName, Row>>;

const timeOf = (id: string, segment: keyof typeof ADSR): Target => `${id}.${ADSR[segment]}.timeCents`;

const TARGETS: Partial<Record<GeneratorName, Row>> = {
  ...DEPTHS,
  ...SENDS,
  startOffset: ['startFrames', 1],
  startCoarseOffset: ['startFrames', 32_768],
  cutoff: [`${FILTER}.cutoffCents`, 1],
  resonance: [`${FILTER}.resonanceDb`, 0.1],
  pan: ['pan', 1 / 500],
  modLfoRate: [`${MOD_LFO}.rateHz`, hertzOf],
  vibLfoRate: [`${VIBRATO}.rateHz`, hertzOf],
  modDelay: [`${MOD_ENVELOPE}.delaySeconds`, secondsOf],
  modAttack: [timeOf(MOD_ENVELOPE, 'attack'), 1],
  modHold: [timeOf(MOD_ENVELOPE, 'hold'), 1],
  modDecay: [timeOf(MOD_ENVELOPE, 'decay'), 1],
  modSustain: [`${MOD_ENVELOPE}.${ADSR.decay}.level`, modSustainOf],
  modRelease: [timeOf(MOD_ENVELOPE, 'release'), 1],
  ampDelay: [`${AMP}.delaySeconds`, secondsOf],
  ampAttack: [timeOf(AMP, 'attack'), 1],
  ampHold: [timeOf(AMP, 'hold'), 1],
  ampDecay: [timeOf(AMP, 'decay'), 1],
  ampSustain: [`${AMP}.${ADSR.decay}.level`, ampSustainOf],
  ampRelease: [timeOf(AMP, 'release'), 1],
  attenuation: ['gainDb', -0.1],
  coarseTune: ['tuneCents', 100],
  fineTune: ['tuneCents', 1],
};

const KEY_SCALINGS: [GeneratorName, Target][] = [
  ['keyToAmpHold', timeOf(AMP, 'hold')],
  ['keyToAmpDecay', timeOf(AMP, 'decay')],
  ['keyToModHold', timeOf(MOD_ENVELOPE, 'hold')],
  ['keyToModDecay', timeOf(MOD_ENVELOPE, 'decay')],
];
const BEND_TO_PITCH = '526 16 52';

/** A product of sources, each with a name that describes its curve in full. */
function productOf(target: Target, amount: number, sources: [string, Source][], table: CurveTable): Route {
  const inputs: Input[] = [];
  for (const [name, source] of sources) {
    if ('fixedAt' in source) amount *= source.shape(source.fixedAt);
    else inputs.push({ source: source.follows, curve: table.add(name, source.shape) });
  }
  return { target, amount, inputs };
}

function translate(modulator: Modulator, generators: Generators, table: CurveTable): Route[] {
  const name = GENERATOR_BY_ID.get(modulator.generator);
  const row = name && TARGETS[name];
  const [first, second] = [modulator.source, modulator.amountSource].map((word): [string, Source] | null => {
    const source = sourceOf(word, generators);
    if (!source) return null;
    const shape = modulator.isAbsolute ? (value: number) => Math.abs(source.shape(value)) : source.shape;
    return [`${word >> 8} ${modulator.isAbsolute}`, { ...source, shape }];
  });
  if (!row || !first || !second) return [];
  const [target, unit, source] = row;
  const amount = modulator.isAbsolute ? Math.abs(modulator.amount) : modulator.amount;
  if (typeof unit === 'number') {
    const route = productOf(target, amount * unit, [first, second], table);
    // Resonance lowers the gain by half its own height.
    const makeUp: Route = { ...route, target: 'gainDb', amount: -route.amount / 2 };
    return name === 'resonance' ? [route, makeUp] : [{ ...route, ...(source && { sources: [source] }) }];
  }
  const base = generators[name];
  const shape = (value: number): number =>
    unit(limited(name, base + amount * first[1].shape(value))) - unit(base);
  return [
    productOf(target, 1, [[`${first[0]} ${name} ${base} ${amount}`, { ...first[1], shape }], second], table),
  ];
}

/** The engine applies volume, pan and expression itself, unless a zone has routes on that controller. */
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

type Modulated = Pick<Zone, 'routes' | 'velocityTracking' | 'velocityCurve'>;

export function readRoutes({ generators, modulators }: Layer, table: CurveTable): Modulated {
  // The usual response to velocity becomes the zone's curve, where the Velocity knob reaches it.
  const velocity = generators.fixedVelocity > 0 ? undefined : modulators.get(identityOf(STANDARD.velocity));
  const exponent = (2 * Math.max(0, velocity?.amount ?? 0)) / STANDARD.velocity.amount;
  const isCurved = exponent !== 0 && exponent !== 2;
  const rest = [...modulators.values()].filter((modulator) => {
    const isCancelled =
      modulator.amount === 0 && !CLAIMED_CONTROLLERS.includes(controllerOf(modulator.source) ?? 0);
    const hasNoSource = (modulator.source & 0xff) === 0;
    const isPlayedElsewhere =
      (modulator === velocity && exponent > 0) || identityOf(modulator) === BEND_TO_PITCH;
    return !isCancelled && !hasNoSource && !isPlayedElsewhere;
  });
  const routes = withoutEngineDefaults(rest).flatMap((modulator) => translate(modulator, generators, table));
  for (const [name, target] of KEY_SCALINGS) {
    if (generators[name] === 0) continue;
    const key = generators.fixedKey >= 0 ? { fixedAt: generators.fixedKey } : { follows: INPUT.key };
    const source = { ...key, shape: (value: number) => (60 - value) / 100 };
    routes.push(productOf(target, 100 * generators[name], [['keys below 60', source]], table));
  }
  return {
    routes,
    velocityTracking: exponent > 0 ? 1 : 0,
    velocityCurve: isCurved ? table.add(`power ${exponent}`, (value) => (value / 127) ** exponent) : null,
  };
}
