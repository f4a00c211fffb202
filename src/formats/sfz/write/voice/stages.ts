import type { Target } from '../../../../instrument/modulation';
import type { Band, Filter, Stage } from '../../../../instrument/voice';
import { BAND_TYPES, GAINS, HIGHEST_CUTOFF_HZ, PASSES, PINK, RESONANCE_RANGE_DB } from '../../filters';
import type { Routing } from './routing';
import { curveOf, termOf } from './terms';
import { nameIn, put } from '../values';

/** What `lfoN_` and `egN_` call each target, with their units in one of the target's. */
export type Destinations = Map<Target, [name: string, scale: number]>;

/** SFZ moves a cutoff in cents. That is exact for one controller, and for a source only at its two ends. */
function moveInCents(routing: Routing, { id, frequencyHz }: Filter): void {
  const { curves, losses } = routing.shared;
  const centsOf = (hertz: number): number =>
    1200 * Math.log2(Math.max(1, frequencyHz + hertz) / Math.max(1, frequencyHz));
  const inHertz = routing.routes.filter(({ target }) => target === `${id}.frequencyHz`);
  if (inHertz.length > 1 || inHertz.some(({ sources, factors }) => sources.length > 0 || factors.length > 1))
    losses.add('The exact sweep of a filter that moves in hertz: it moves in cents.');
  for (const route of inHertz) {
    const [first, ...others] = route.factors;
    route.target = `${id}.cutoffCents`;
    if (first) {
      const curve = curves.push(curveOf(termOf(first, route.amount, curves)).map(centsOf)) - 1;
      route.factors = [{ ...first, curve }, ...others];
    }
    route.amount = first ? 1 : centsOf(route.amount);
  }
}

function putFilter(routing: Routing, filter: Filter, suffix: string, destinations: Destinations): void {
  const { id, type, poles } = filter;
  const hertz = Math.max(1, filter.frequencyHz);
  const [cutoff, resonance, fil] = ['cutoff', 'resonance', 'fil'].map((name) => name + suffix);
  moveInCents(routing, filter);
  const pass = nameIn(PASSES, type);
  if (!pass && poles !== 2) routing.shared.losses.add('The steepness of a shelving filter.');
  put(routing.opcodes, `${fil}_type`, pass ? `${pass}_${poles}p` : (nameIn(GAINS, type) ?? null));
  const cents = routing.modulate({
    ...{ name: cutoff, target: `${id}.cutoffCents`, inVariable: cutoff },
    ...{ byVelocity: `${fil}_veltrack`, byKey: fil, atRandom: suffix ? 'cutoff2_random' : 'fil_random' },
    range: [1200 * Math.log2(1 / hertz), 1200 * Math.log2(HIGHEST_CUTOFF_HZ / hertz)],
  });
  put(routing.opcodes, cutoff, hertz * 2 ** (cents / 1200));
  routing.set(
    {
      ...{
        name: resonance,
        target: `${id}.resonanceDb`,
        base: filter.resonanceDb,
        range: RESONANCE_RANGE_DB,
      },
      ...{ atRandom: `${resonance}_random`, inVariable: resonance },
    },
    0,
  );
  if (pass) routing.take(`${id}.gainDb`);
  else routing.set({ name: `${fil}_gain`, target: `${id}.gainDb`, base: filter.gainDb, range: [-96, 48] }, 0);
  destinations.set(`${id}.cutoffCents`, [cutoff, 1]).set(`${id}.resonanceDb`, [resonance, 1]);
}

function putBand(routing: Routing, band: Band, destinations: Destinations): void {
  const eq = routing.next('eq');
  const type = nameIn(BAND_TYPES, band.type);
  if (!type) routing.lose(`${band.id}.gainDb`);
  put(routing.opcodes, `${eq}_type`, type ?? null, 'peak');
  const quantities = [
    ['freq', 'frequencyHz', [0, HIGHEST_CUTOFF_HZ]],
    ['bw', 'octaves', [0.001, 8]],
    ['gain', 'gainDb', [-96, 48]],
  ] as const;
  for (const [name, field, [low, high]] of quantities) {
    const target: Target = `${band.id}.${field}`;
    routing.set({
      ...{ name: `${eq}_${name}`, target, base: band[field], range: [low, high], inVariable: eq + name },
      byVelocity: name === 'bw' ? undefined : `${eq}_vel2${name}`,
    });
    destinations.set(target, [eq + name, 1]);
  }
}

const isOfPink = ({ type, poles, frequencyHz, gainDb }: Filter): boolean =>
  type === 'highshelf' && poles === 1 && gainDb === PINK.gainDb && PINK.hertz.includes(frequencyHz);

export function putStages(routing: Routing, stages: Stage[], destinations: Destinations): void {
  const filters = stages
    .filter((stage) => stage.kind === 'filter')
    .filter((filter) => !isOfPink(filter) || filter.frequencyHz === PINK.hertz[0]);
  if (filters.length > 2) routing.shared.losses.add('Filters past the second in a zone.');
  filters.slice(0, 2).forEach((filter, index) => {
    const suffix = index === 0 ? '' : '2';
    if (isOfPink(filter)) put(routing.opcodes, `fil${suffix}_type`, 'pink');
    else putFilter(routing, filter, suffix, destinations);
  });
  for (const stage of stages) {
    if (stage.kind === 'band') putBand(routing, stage, destinations);
    if (stage.kind !== 'width') continue;
    const target: Target = `${stage.id}.width`;
    routing.set(
      { name: 'width', target, base: stage.width, range: [-10, 10], scale: 100, inVariable: 'width' },
      100,
    );
    destinations.set(target, ['width', 100]);
  }
}
