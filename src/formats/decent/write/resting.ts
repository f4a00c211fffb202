// A zone's routes, as far as they stand still once the knobs are left alone.
import { restingValueOf, type Instrument } from '../../../instrument/instrument';
import { INPUT, inputAt, type Route, type Target } from '../../../instrument/modulation';
import type { Zone } from '../../../instrument/zone';
import type { Losses } from '../../export/losses';

type Setup = Pick<Instrument, 'controllers' | 'curves'>;

const MIDDLING: number[] = [INPUT.bend, INPUT.random, INPUT.zoneRandom];
/** What the format lets a modulator move. */
const MODULATED = /^(amplitude|gain|gainDb|pan|tuneCents|.*\.(cutoffCents|frequencyHz))$/;

export function restingInputOf({ controllers }: Setup, source: number): number {
  return source < 128 ? restingValueOf(controllers, source) : MIDDLING.includes(source) ? 64 : 0;
}

export class RestingRoutes {
  /** Those that a source or the velocity moves, with all other inputs worked into their amounts. */
  readonly moving: Route[] = [];
  private readonly sums = new Map<Target, number>();

  constructor(zone: Zone, setup: Setup, losses: Losses) {
    const { routes, velocities } = zone;
    const lags = zone.sources.filter(({ kind }) => kind === 'lag').map(({ id }) => id);
    // A lag has come to rest at its value, so the routes to that go first.
    const ordered = [true, false].flatMap((isFirst) =>
      routes.filter(({ target }) => target.endsWith('.value') === isFirst),
    );
    for (const { target, inputs, sources: all = [], ...route } of ordered) {
      const sources = all.filter((id) => !lags.includes(id));
      const amount = all.reduce(
        (product, id) => (lags.includes(id) ? product * this.of(`${id}.value`) : product),
        route.amount,
      );
      const canMove = MODULATED.test(target) && sources.length === 0;
      const kept = inputs.filter(({ source }) => canMove && source === INPUT.velocity);
      const fixed = inputs.filter((input) => !kept.includes(input));
      const resting = fixed.reduce((product, input) => {
        const isVelocity = input.source === INPUT.velocity;
        const value = isVelocity ? (velocities[0] + velocities[1]) / 2 : restingInputOf(setup, input.source);
        const [below, above] = [Math.floor, Math.ceil].map((round) =>
          inputAt(input, setup.curves, round(value)),
        );
        return product * (below + (above - below) * (value % 1));
      }, amount);
      for (const { source } of amount === 0 ? [] : fixed)
        losses.add(
          source < 128
            ? 'Its knobs and controllers: the sound is written as they stand.'
            : 'What pressure or chance does to the sound, and velocity to envelopes and starts.',
        );
      if (kept.length + sources.length > 0)
        this.moving.push({ target, amount: resting, inputs: kept, sources });
      else
        this.sums.set(
          target,
          target.endsWith('amplitude') ? this.of(target) * resting : this.of(target) + resting,
        );
    }
  }

  /** What is added to a target, or the factor on an amplitude. */
  of(target: Target): number {
    return this.sums.get(target) ?? +target.endsWith('amplitude');
  }
}
