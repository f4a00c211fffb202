// Gives each envelope and oscillator the oldest opcodes that can say it.
import { ADSR } from '../../../../instrument/adsr';
import type { Target } from '../../../../instrument/modulation';
import { AMP, type Envelope, type Oscillator, type Source } from '../../../../instrument/voice';
import { levelTargetOf } from '../../numbered';
import { withoutArch } from './arch';
import { withTimesInSeconds } from './envelope-forms';
import { isAdsr, putAdsr, putNumberedEnvelope, TIMES } from './envelopes';
import { isPlainSine, putNumberedLfo, putTimes } from './lfos';
import type { FlatRoute, Routing } from './routing';
import { wasNumbered } from './source-routes';
import type { Destinations } from './stages';

type Moving = Envelope | Oscillator;

/** SFZ 1 has one of each, by the name of what it moves. An oscillator's depth has a limit there. */
const FIXED: Record<string, { envelope?: string; oscillator: string; deepest: number }> = {
  pitch: { envelope: 'pitcheg', oscillator: 'pitchlfo', deepest: 1200 },
  cutoff: { envelope: 'fileg', oscillator: 'fillfo', deepest: 1200 },
  volume: { oscillator: 'amplfo', deepest: 10 },
};

/** The wait that all sources share holds the sample back, which in other players only `delay` does. */
function putDelay(routing: Routing, sources: Moving[]): Moving[] {
  const seconds = Math.max(0, Math.min(...sources.map(({ delaySeconds }) => delaySeconds)));
  const textOf = ({ amount, factors }: FlatRoute): string => JSON.stringify([amount, factors]);
  const shared: FlatRoute[] = [];
  for (const route of routing.routes.filter(({ target }) => target === `${AMP}.delaySeconds`)) {
    const twins = sources.map(({ id }) =>
      routing.routes.find((one) => one.target === `${id}.delaySeconds` && textOf(one) === textOf(route)),
    );
    if (twins.includes(undefined)) continue;
    routing.routes = routing.routes.filter((one) => !twins.includes(one));
    shared.push({ ...route, target: 'region.delaySeconds' });
  }
  routing.routes.push(...shared);
  routing.set(
    { name: 'delay', target: 'region.delaySeconds', base: seconds, range: TIMES, atRandom: 'delay_random' },
    0,
  );
  return sources.map((source) => ({ ...source, delaySeconds: source.delaySeconds - seconds }));
}

function needsFixedOpcodes(envelope: Envelope): boolean {
  const isPaced = envelope.segments.some(({ shape }) => shape !== 'timed');
  return (
    isPaced || /^(fil|pitch)eg$/.test(envelope.id) || envelope.segments.every(({ curve }) => curve === 0)
  );
}

/** The prefixes of SFZ 1 that it can have, one for each target. None if it must be numbered. */
function fixedPrefixes(
  routing: Routing,
  source: Moving,
  destinations: Destinations,
  taken: Set<string>,
): [string, Target][] {
  const uses = routing.routes.filter(({ sources }) => String(sources) === source.id);
  const targets = [...new Set(uses.map(({ target }) => target))];
  const rowOf = (target: Target): (typeof FIXED)[string] | undefined =>
    FIXED[destinations.get(target)?.[0] ?? ''];
  const prefixes = targets.flatMap((target): [string, Target][] => {
    const prefix = rowOf(target)?.[source.kind];
    return prefix && !taken.has(prefix) ? [[prefix, target]] : [];
  });
  const fits =
    source.kind === 'envelope'
      ? isAdsr(source) && needsFixedOpcodes(source) && !source.isBipolar
      : targets.length === 1 &&
        isPlainSine(routing, source) &&
        uses.every(({ amount, target }) => Math.abs(amount) <= (rowOf(target)?.deepest ?? 0));
  return fits && !wasNumbered(source) && prefixes.length === targets.length ? prefixes : [];
}

function putFixed(routing: Routing, source: Moving, prefixes: [string, Target][]): void {
  let putBack: (() => void) | undefined;
  for (const [prefix, target] of prefixes) {
    putBack?.();
    const byVelocity = source.kind === 'envelope' ? `${prefix}_vel2depth` : undefined;
    routing.set({ name: `${prefix}_depth`, target, from: source.id, byVelocity }, 0);
    if (source.kind === 'envelope') putBack = putAdsr(routing, prefix, source);
    else putTimes(routing, prefix, source);
  }
}

function putNumbered(routing: Routing, source: Moving, prefix: string, destinations: Destinations): void {
  if (source.kind === 'envelope') putNumberedEnvelope(routing, prefix, source);
  else putNumberedLfo(routing, prefix, source);
  for (const [target, [name, scale]] of new Map(destinations).set(levelTargetOf(source), [
    'amplitude',
    100,
  ])) {
    if (routing.routes.some((route) => route.target === target && String(route.sources) === source.id))
      routing.set({ name: `${prefix}_${name}`, target, from: source.id, scale }, 0);
  }
}

/** A random wave is seeded by its place among the sources, which the reader gives only to oscillators in a row. */
function keepsItsSteps(sources: Source[]): boolean {
  const last = sources.findLastIndex(
    (source) => source.kind === 'oscillator' && source.waves.some(({ shape }) => shape === 'random'),
  );
  const isInRow = (source: Source, index: number): boolean =>
    index === 0 ? source.id === AMP : source.kind === 'oscillator' && wasNumbered(source);
  return sources.slice(0, last + 1).every(isInRow);
}

export function putSources(routing: Routing, all: Source[], destinations: Destinations): void {
  if (!keepsItsSteps(all))
    routing.shared.losses.add('The very steps of the random oscillator: it takes others.');
  const sources = putDelay(
    routing,
    all.flatMap((source): Moving[] => {
      if (source.kind === 'lag') return [];
      return source.kind === 'envelope'
        ? withoutArch(routing, withTimesInSeconds(routing, source))
        : [source];
    }),
  );

  const taken = new Set<string>();
  const numbered: [Moving, prefix: string][] = [];
  for (const source of sources) {
    const isPlainAmp = source.id === AMP && routing.routes.every(({ sources }) => !sources.includes(AMP));
    const prefixes = source.id === AMP ? [] : fixedPrefixes(routing, source, destinations, taken);
    for (const [prefix] of prefixes) taken.add(prefix);
    const isMovedOtherwise = routing.routes.some(
      ({ target }) =>
        target.startsWith(`${AMP}.`) && target.endsWith('.level') && target !== `${AMP}.${ADSR.decay}.level`,
    );
    if (source.kind === 'envelope' && isPlainAmp && isAdsr(source) && !isMovedOtherwise)
      putAdsr(routing, 'ampeg', source);
    else if (prefixes.length > 0) putFixed(routing, source, prefixes);
    else numbered.push([source, routing.next(source.kind === 'envelope' ? 'eg' : 'lfo')]);
  }
  for (const [{ id, kind }, prefix] of numbered) {
    if (kind !== 'oscillator') continue;
    destinations.set(`${id}.rateHz`, [`freq_${prefix}`, 1]);
    destinations
      .set(`${id}.amplitude`, [`depth_${prefix}`, 100])
      .set(`${id}.gain`, [`depthadd_${prefix}`, 100]);
  }
  for (const [source, prefix] of numbered) putNumbered(routing, source, prefix, destinations);
}
