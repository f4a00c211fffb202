// Routes from sources that SFZ has no opcode for, as others that it has.
import { ownerOf } from '../../../../instrument/modulation';
import type { Envelope, Oscillator, Source } from '../../../../instrument/voice';
import { isLifted } from '../../lfos';
import type { Routing } from './routing';

/** A gain that swings to nothing is taken to swing this far. */
const LOWEST_GAIN = 0.05;

/** What its maker wrote as `lfoN` or `egN` stays so, since other players tell those from the older ones. */
export const wasNumbered = ({ id }: Source): boolean => /^(lfo|eg)\d+$/.test(id);

/** Over a cycle of a sine. */
const meanOfPower = (power: number): number =>
  power === 0 ? 1 : (meanOfPower(power - 2) * (power - 1)) / power;

/** A power of a source becomes a straight line: through an envelope's sustain, or nearest over an oscillator's cycle. */
export function straighten(routing: Routing, sources: Source[]): void {
  for (const route of routing.routes) {
    const power = route.sources.length;
    const source = sources.find(({ id }) => route.sources.every((one) => one === id));
    if (power < 2 || !source) continue;
    routing.lose(route.target);
    const isEven = source.kind === 'oscillator' && power % 2 === 0;
    if (source.kind === 'envelope')
      route.amount *= (source.segments[(source.heldSegments ?? 0) - 1]?.level || 1) ** (power - 1);
    else route.amount *= isEven ? meanOfPower(power) : 2 * meanOfPower(power + 1);
    route.sources = isEven ? [] : [source.id];
  }
}

/** A source of `offset + scale` times this one, with the factor that it leaves over. `null` if there can be none. */
function lifted(
  source: Envelope | Oscillator,
  offset: number,
  scale: number,
): [Source, factor: number] | null {
  const id = `${source.id} on the gain`;
  if (source.kind === 'envelope') {
    const peak = Math.max(Math.abs(offset), Math.abs(offset + scale));
    const levelOf = (level: number): number => (offset + scale * level) / peak;
    const segments = source.segments.map((segment) => ({ ...segment, level: levelOf(segment.level) }));
    const isTimed = segments.every(({ shape }) => shape === 'timed');
    return isTimed && peak > 0
      ? [{ ...source, id, segments, startLevel: levelOf(source.startLevel), isBipolar: true }, peak]
      : null;
  }
  const { waves, fadeSeconds, cycles, edgeSeconds = 0 } = source;
  const wave = { ...waves[0], scale: scale * waves[0].scale, offset: offset + scale * waves[0].offset };
  const tremolo = { ...source, id, waves: [wave], edgeSeconds: edgeSeconds / Math.abs(scale) };
  return waves.length === 1 && fadeSeconds === 0 && cycles === null && isLifted(tremolo)
    ? [tremolo, 1]
    : null;
}

/**
 * Other players multiply by `_amplitude`, so a wave about 0 would be a ring modulator there. What moves the gain gets
 * a twin that is the whole factor, or failing that moves the volume in decibels. Returns the sources that are then in use.
 */
export function withGainAsFactor(routing: Routing, sources: Source[]): Source[] {
  const numbered = sources.filter(wasNumbered).map(({ id }) => id);
  const summed = routing.routes.filter(
    ({ target, sources: [from], isSummed }) =>
      target === 'gain' && (from ? !numbered.includes(from) : isSummed),
  );
  const moving = summed.filter((route) => route.sources.length > 0);
  const source = sources.find(({ id }) => id === String(moving[0]?.sources));
  if (!source || source.kind === 'lag') return sources;

  const scale = moving.reduce((sum, { amount }) => sum + amount, 0);
  const offset = summed.reduce((sum, { amount }) => sum + amount, 1) - scale;
  const own = routing.routes.filter(({ target }) => ownerOf(target) === source.id);
  const isSteady =
    source.delaySeconds === 0 &&
    summed.every(({ factors }) => factors.length === 0) &&
    moving.every((route) => String(route.sources) === source.id) &&
    own.every(({ target }) => /\.(seconds|rateHz)$/.test(target));
  const [twin, amount] = (isSteady && scale !== 0 && lifted(source, offset, scale)) || [];
  if (twin && amount) {
    routing.routes = routing.routes.filter((route) => !summed.includes(route));
    routing.routes.push(
      { target: 'amplitude', amount: 1, factors: [], sources: [twin.id] },
      { target: 'amplitude', amount, factors: [], sources: [] },
      ...own.map((route) => ({
        ...route,
        target: route.target.replace(source.id, twin.id) as typeof route.target,
      })),
    );
    if (routing.routes.some((route) => route.sources.includes(source.id))) return [...sources, twin];
    routing.routes = routing.routes.filter((route) => !own.includes(route));
    return sources.map((one) => (one === source ? twin : one));
  }

  routing.shared.losses.add('The exact shape of a tremolo or swell: it moves the volume in decibels.');
  for (const route of summed) {
    const change = route.amount * (source.kind === 'oscillator' ? source.waves[0].offset - 1 || -1 : 1);
    route.amount *= change === 0 ? 0 : (20 * Math.log10(Math.max(LOWEST_GAIN, 1 + change))) / change;
    route.target = 'gainDb';
  }
  return sources;
}
