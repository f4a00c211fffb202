// Envelopes in the terms that SFZ has: times in seconds, and segments on exponential curves.
import type { Target } from '../../../../instrument/modulation';
import { EXPONENTIAL, type Envelope, type Segment } from '../../../../instrument/voice';
import { ARCH_CURVE } from './arch';
import type { Routing } from './routing';
import { curveOf, merged, termOf } from './terms';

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
