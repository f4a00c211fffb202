// The routes from envelopes, oscillators and velocity, as modulators with a binding each.
import { groupBy } from '../../../instrument/group-by';
import { inputAt, ownerOf, type Curve, type Route } from '../../../instrument/modulation';
import { clamp } from '../../../instrument/units';
import type { Source } from '../../../instrument/voice';
import type { Zone } from '../../../instrument/zone';
import type { Losses } from '../../export/losses';
import { POSITIONS } from '../controls/control';
import { adsrOf } from './envelope';
import type { RestingRoutes } from './resting';
import { node, numberText, type Attributes, type Node } from './xml';

/** A modulator, and a binding of it that has yet to be told its group. */
export interface Modulator {
  element: Node;
  binding: Attributes;
}

const VELOCITY = node('midiVelocity', { scope: 'voice' });
const SHAPES = { sine: 'sine', triangle: 'triangle', saw: 'saw', pulse: 'square' } as const;
const GAINS: Record<string, ((value: number) => number) | undefined> = {
  amplitude: (value) => value,
  gain: (value) => 1 + value,
  gainDb: (value) => 10 ** (value / 20),
};

/** A straight line where that is what the function of 0 to 1 is, and else a table. */
function translationOf(at: (share: number) => number): Attributes {
  const [low, high] = [at(0), at(1)];
  const shares = POSITIONS.map((position) => position / 127);
  if (shares.every((share) => Math.abs(at(share) - low - (high - low) * share) < 1e-5))
    return { translation: 'linear', translationOutputMin: low, translationOutputMax: high };
  const table = shares.map((share) => `${numberText(share)},${numberText(at(share))}`);
  return { translation: 'table', translationTable: table.join(';') };
}

const onGroup = (parameter: string, modBehavior: string, at: (share: number) => number): Attributes => ({
  ...{ type: 'amp', level: 'group', parameter, modBehavior },
  ...translationOf(at),
});

/** `effectIds` names the stage of each of the group's effects. */
function bindingsFor({ target }: Route, at: (share: number) => number, effectIds: string[]): Attributes[] {
  const gain = GAINS[target];
  if (gain) return [onGroup('AMP_VOLUME', 'multiply', (share) => gain(at(share)))];
  if (target === 'tuneCents') return [onGroup('GROUP_TUNING', 'add', (share) => at(share) / 100)];
  if (target === 'pan') return [onGroup('PAN', 'add', (share) => 100 * at(share))];
  const isInCents = target.endsWith('.cutoffCents');
  if (!isInCents && !target.endsWith('.frequencyHz')) return [];
  const moved = isInCents
    ? onGroup('FX_FILTER_FREQUENCY', 'multiply', (share) => 2 ** (at(share) / 1200))
    : onGroup('FX_FILTER_FREQUENCY', 'add', at);
  return effectIds.flatMap((id, effectIndex) =>
    id === ownerOf(target) ? { ...moved, type: 'effect', effectIndex } : [],
  );
}

/** `at` gives the source's output for a share of the modulator's range. */
function modulatorOf(
  source: Source | undefined,
  routes: RestingRoutes,
  losses: Losses,
): { element: Node; at: (share: number) => number } | undefined {
  if (!source || source.kind === 'lag') return undefined;
  const { id } = source;
  const shared = {
    scope: 'voice',
    delayTime: source.delaySeconds + routes.of(`${id}.delaySeconds`) || undefined,
  };
  if (source.kind === 'envelope')
    return {
      element: node('envelope', { ...adsrOf(source, routes, losses), ...shared }),
      at: (share) => share,
    };
  const [wave] = source.waves;
  if (!wave || wave.shape === 'steps') return undefined;
  const { shape, ratio, scale, offset, duty } = wave;
  const phase = source.phase + routes.of(`${id}.phase`);
  const isPlain =
    source.waves.length === 1 && source.fadeSeconds === 0 && source.cycles === null && duty === 0.5;
  if (!isPlain || phase % 1 !== 0 || source.edgeSeconds)
    losses.add("An oscillator's fade, phase and finer shape.");
  const frequency = ratio * (source.rateHz + routes.of(`${id}.rateHz`));
  const depth = routes.of(`${id}.amplitude`) * (1 + routes.of(`${id}.gain`));
  return {
    element:
      shape === 'random'
        ? node('random', { mode: 'periodic', frequency: 2 * frequency, ...shared })
        : node('lfo', { shape: SHAPES[shape], frequency, ...shared }),
    at: (share) => depth * (offset + scale * (shape === 'pulse' ? share : 2 * share - 1)),
  };
}

export function modulatorsOf(
  zone: Zone,
  routes: RestingRoutes,
  effectIds: string[],
  curves: Curve[],
  losses: Losses,
): { ampVelTrack: number; modulators: Modulator[] } {
  const byVelocity = ({ amount, inputs }: Route, share: number): number =>
    inputs.reduce((product, input) => product * inputAt(input, curves, 127 * share), amount);
  const ofVolume = routes.moving.filter(({ target, inputs }) => inputs.length > 0 && GAINS[target]);
  const others = routes.moving.filter((route) => !ofVolume.includes(route) && route.amount !== 0);
  // Routes from one source to one target add up, also those that multiply it by itself.
  const alike = groupBy(others, ({ target, sources }) => `${target} ${[...new Set(sources)]}`);
  const modulators = [...alike.values()].flatMap((terms): Modulator[] => {
    const [id, ...further] = new Set(terms[0].sources);
    const source = modulatorOf(
      zone.sources.find((one) => one.id === id),
      routes,
      losses,
    );
    const termAt = (route: Route, share: number): number =>
      source ? route.amount * source.at(share) ** (route.sources?.length ?? 0) : byVelocity(route, share);
    const at = (share: number): number => terms.reduce((sum, route) => sum + termAt(route, share), 0);
    const bindings = further.length > 0 || (id && !source) ? [] : bindingsFor(terms[0], at, effectIds);
    if (bindings.length === 0) losses.add('Some of what its envelopes and oscillators move.');
    return bindings.map((binding) => ({ element: source?.element ?? VELOCITY, binding }));
  });

  // The format's own response is a straight line, and a modulator bends that into the zone's.
  const tracking = clamp(zone.velocityTracking + routes.of('velocityTracking'), -1, 1);
  const ampVelTrack = Math.max(0, tracking);
  function bend(share: number): number {
    const curve =
      zone.velocityCurve === null ? share ** 2 : curves[zone.velocityCurve][Math.round(127 * share)];
    const wanted = tracking < 0 ? 1 + tracking * curve : 1 - tracking * (1 - curve);
    const straight = 1 - ampVelTrack * (1 - share);
    if (straight === 0) return Math.max(0, 2 * bend(1 / 127) - bend(2 / 127));
    return ofVolume.reduce(
      (gain, route) => gain * (GAINS[route.target]?.(byVelocity(route, share)) ?? 1),
      wanted / straight,
    );
  }
  const isStraight = POSITIONS.every((velocity) => Math.abs(bend(velocity / 127) - 1) < 1e-4);
  if (!isStraight) modulators.push({ element: VELOCITY, binding: onGroup('AMP_VOLUME', 'multiply', bend) });
  return { ampVelTrack, modulators };
}
