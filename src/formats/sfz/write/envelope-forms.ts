// Envelopes in the terms that SFZ has: times in seconds, and segments on exponential curves.
import type { Target } from '../../../instrument/modulation';
import { EXPONENTIAL, type Envelope, type Segment } from '../../../instrument/voice';
import type { FlatRoute, Routing } from './routing';
import { curveOf, merged, termOf } from './terms';

/** SoundFont's attack rises by this for each tenfold of its time. */
const ARCH_PER_DECADE = 40 / 96;
/** The curve that encloses the same area. */
const ARCH_CURVE = -5.41;
/** Nearest to the arch over a doubling of its time. */
const DOUBLING_CURVE = -0.689;
/** The engine makes each segment a whole number of frames, and no rise shorter than eight. */
const [USUAL_RATE, SHORTEST_RISE_FRAMES] = [48_000, 10];
/** A shorter attack is over before the engine has looked twice. */
const SHORTEST_ARCH_SECONDS = 0.003;

/** A route that scales a time becomes one that adds to it. */
export function withTimesInSeconds(routing: Routing, envelope: Envelope): Envelope {
  const { curves } = routing.shared;
  const segments = envelope.segments.map((segment, index): Segment => {
    const target: Target = `${envelope.id}.${index}.seconds`;
    const scalings = routing.take(`${envelope.id}.${index}.timeCents`);
    if (scalings.length === 0) return segment;
    const cents = scalings.reduce((sum, { amount, factors }) => sum + (factors.length === 0 ? amount : 0), 0);
    const seconds = segment.seconds * 2 ** (cents / 1200);
    const moving = scalings.filter(({ factors }) => factors.length > 0);
    const terms = merged(
      moving.map(({ amount, factors }) => termOf(factors[0], amount, curves)),
      'sum',
    );
    const isExact =
      terms.length <= 1 &&
      moving.every(({ factors }) => factors.length === 1) &&
      routing.routes.every((route) => route.target !== target);
    if (!isExact) routing.lose(target);
    for (const term of terms) {
      const curve = curves.push(curveOf(term).map((value) => 2 ** (value / 1200) - 1)) - 1;
      const factors = [{ source: term.source, curve, smoothingMs: 0 }];
      routing.routes.push({ target, amount: seconds, factors, sources: [] });
    }
    return { ...segment, seconds };
  });
  return { ...envelope, segments };
}

/** A segment for each doubling of the time, but for the first few frames. */
function archSegments(seconds: number): Segment[] {
  const frames = Math.round(seconds * USUAL_RATE);
  const silent = Math.round(frames * 10 ** (-1 / ARCH_PER_DECADE));
  const ends = [frames];
  while (ends[0] / 2 - silent >= SHORTEST_RISE_FRAMES) ends.unshift(Math.round(ends[0] / 2));
  const rises = ends.map((end, index): Segment => {
    const start = ends[index - 1] ?? silent;
    const curve = DOUBLING_CURVE * Math.log2(end / Math.max(1, start));
    const level = 1 + ARCH_PER_DECADE * Math.log10(end / frames);
    return { shape: 'timed', curve, seconds: (end - start) / USUAL_RATE, level };
  });
  return [{ shape: 'timed', curve: 0, seconds: silent / USUAL_RATE, level: 0 }, ...rises];
}

/**
 * SoundFont's arched attack becomes the nearest curve. Two more envelopes make up the difference: one adds the true
 * arch, and one takes that curve away. They cancel from the decay on, and a player that lacks them is still near.
 */
export function withoutArch(routing: Routing, envelope: Envelope): Envelope[] {
  const { id, segments } = envelope;
  const [attack] = segments;
  if (attack?.shape !== 'arched') return [envelope];
  const curved: Segment = { ...attack, shape: 'timed', curve: ARCH_CURVE };
  const nearest = { ...envelope, segments: segments.with(0, curved) };
  const uses = routing.routes.filter(({ sources }) => String(sources) === id);
  if (attack.seconds < SHORTEST_ARCH_SECONDS || uses.length === 0) return [nearest];

  // A paced release takes no notice of the level that it starts from, so the difference lasts almost to its end.
  const release: Segment = { shape: 'timed', curve: 8, seconds: segments.at(-1)?.seconds ?? 0, level: 0 };
  const routesTo = (name: string): FlatRoute[] =>
    routing.routes.filter(({ target }) => target === `${id}.${name}`);
  const [delays, times] = [routesTo('delaySeconds'), routesTo('0.seconds')];
  const correction = (own: string, rises: Segment[], sign: number): Envelope => {
    routing.routes.push(
      ...uses.map((route) => ({ ...route, amount: sign * route.amount, sources: [own] })),
      ...delays.map((route): FlatRoute => ({ ...route, target: `${own}.delaySeconds` })),
      ...rises.flatMap(({ seconds }, index) =>
        times.map((route): FlatRoute => {
          return {
            ...route,
            target: `${own}.${index}.seconds`,
            amount: (route.amount * seconds) / attack.seconds,
          };
        }),
      ),
    );
    return { ...envelope, id: own, segments: [...rises, release], heldSegments: rises.length };
  };
  return [
    nearest,
    correction(`${id} arch`, archSegments(attack.seconds), 1),
    correction(`${id} curve`, [curved], -1),
  ];
}

/** The same way from a level, in a stated time. */
export function timedFrom(level: number, segment: Segment): Segment {
  const { shape, seconds } = segment;
  if (shape === 'timed') return segment;
  if (shape === 'arched') return { ...segment, shape: 'timed', curve: ARCH_CURVE };
  const curve = shape === 'decibel' ? EXPONENTIAL : segment.curve;
  const timeAt = (at: number): number =>
    curve === 0 ? 1 - at : Math.log1p((1 - at) * Math.expm1(curve)) / curve;
  const share = Math.max(0, timeAt(Math.max(0, segment.level)) - timeAt(Math.max(0, level)));
  return { ...segment, shape: 'timed', curve: curve * share, seconds: seconds * share };
}
