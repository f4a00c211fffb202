// SoundFont's arched attack, which is a logarithm. The attack of `fileg` or `pitcheg` takes the nearest curve, and two more
// envelopes make up the difference: one adds the true arch, and one takes that curve away. They cancel from the decay on,
// and a player that lacks them is still near. No `egN` alone will do, since none has a paced release.
import { clamp, type Frames, type Seconds } from '../../../../instrument/units';
import { ARCH_PER_DECADE, STEEPEST_CURVE, type Envelope, type Segment } from '../../../../instrument/voice';
import { USUAL_RATE } from '../../../export/fades';
import type { FlatRoute, Routing } from './routing';

/** The arch rises by this each time that its time grows by the factor e. */
const RISE = ARCH_PER_DECADE / Math.LN10;
/** For this share of its time it is still 0. */
const SILENT_SHARE = Math.exp(-1 / RISE);
/** The curve that encloses the same area. */
export const ARCH_CURVE = -5.41;
/** The engine makes each segment a whole number of frames, and no rise shorter than eight. */
const SHORTEST_RISE: Frames = 9;
/** Under these the curve alone will do: the attack's length, or for a pitch, that times its depth in cents. */
const [SHORTEST_SECONDS, LEAST_CENT_SECONDS] = [0.003, 0.1];
/** Notes are let go between these times. */
const [SHORT_NOTE, LONG_NOTE]: Seconds[] = [0.02, 2];

const archAt = (share: number): number => Math.max(0, 1 + RISE * Math.log(share));
const curveAt = (curve: number, share: number): number => Math.expm1(curve * share) / Math.expm1(curve);

/** With the same area under it, so that a pitch comes out in the same phase. */
function segmentOf(start: Frames, end: Frames, frames: Frames): Segment {
  const ratio = end / Math.max(1, start);
  const area = ratio / (ratio - 1) - 1 / Math.log(ratio);
  let curve = -Math.log(ratio);
  for (let round = 0; round < 4; round++) curve += 12 * (1 / curve - 1 / Math.expm1(curve) - area);
  return { shape: 'timed', curve, seconds: (end - start) / USUAL_RATE, level: archAt(end / frames) };
}

function archSegments(seconds: Seconds, perDoubling: number): Segment[] {
  const frames = Math.max(2, Math.round(seconds * USUAL_RATE));
  const silent = Math.round(frames * SILENT_SHARE);
  const ends = [frames];
  for (;;) {
    const start = Math.min(ends[0] - SHORTEST_RISE, Math.round(ends[0] / 2 ** (1 / perDoubling)));
    if (start - silent < SHORTEST_RISE) break;
    ends.unshift(start);
  }
  const rises = ends.map((end, index) => segmentOf(ends[index - 1] ?? silent, end, frames));
  return [{ shape: 'timed', curve: 0, seconds: silent / USUAL_RATE, level: 0 }, ...rises];
}

/** For after the arch's silent start. The release begins from it, so it is nearest where notes are let go. */
function nearestCurve(seconds: Seconds): number {
  const reach = Math.min(1, SILENT_SHARE + LONG_NOTE / seconds);
  const shares = Array.from({ length: 32 }, (_, step) => ((step + 0.5) / 32) * (reach - SILENT_SHARE));
  const errorOf = (curve: number): number =>
    shares.reduce(
      (sum, at) => sum + (curveAt(curve, at / (1 - SILENT_SHARE)) - archAt(at + SILENT_SHARE)) ** 2,
      0,
    );
  const curves = Array.from({ length: 2 * STEEPEST_CURVE }, (_, step) => -(step + 1) / 2);
  return curves.reduce((best, curve) => (errorOf(curve) < errorOf(best) ? curve : best));
}

export function withoutArch(routing: Routing, envelope: Envelope): Envelope[] {
  const { id, segments, delaySeconds } = envelope;
  const [attack] = segments;
  if (attack?.shape !== 'arched') return [envelope];
  const { seconds } = attack;
  const routesTo = (name: string): FlatRoute[] =>
    routing.routes.filter(({ target }) => target === `${id}.${name}`);
  const [delays, times] = [routesTo('delaySeconds'), routesTo('0.seconds')];
  const uses = routing.routes.filter(({ sources }) => String(sources) === id);
  const cents = uses.reduce(
    (sum, { target, amount }) => sum + (target === 'tuneCents' ? Math.abs(amount) : 0),
    0,
  );
  if (seconds > SHORT_NOTE || times.length > 0)
    routing.shared.losses.add(
      'The exact release of a note that ends during the attack of a filter or pitch envelope.',
    );
  if (seconds < SHORTEST_SECONDS && cents * seconds < LEAST_CENT_SECONDS && times.length === 0)
    return [{ ...envelope, segments: segments.with(0, { ...attack, shape: 'timed', curve: ARCH_CURVE }) }];

  const wait = times.length > 0 ? 0 : Math.round(seconds * SILENT_SHARE * USUAL_RATE) / USUAL_RATE;
  const curved: Segment = { shape: 'timed', curve: nearestCurve(seconds), seconds: seconds - wait, level: 1 };
  // A paced release takes no notice of the level that it starts from, so the difference must last for most of it.
  const release: Segment = {
    shape: 'timed',
    curve: 8,
    seconds: segments[segments.length - 1].seconds,
    level: 0,
  };
  const correction = (own: string, rises: Segment[], sign: number): Envelope => {
    routing.routes.push(
      ...uses.map((route) => ({ ...route, amount: sign * route.amount, sources: [own] })),
      ...delays.map((route): FlatRoute => ({ ...route, target: `${own}.delaySeconds` })),
      ...rises.flatMap((rise, index) =>
        times.map((route): FlatRoute => {
          return {
            ...route,
            target: `${own}.${index}.seconds`,
            amount: (route.amount * rise.seconds) / seconds,
          };
        }),
      ),
    );
    return { ...envelope, id: own, segments: [...rises, release], heldSegments: rises.length };
  };
  const perDoubling = clamp(Math.ceil((cents * seconds) ** 0.25), 2, 5);
  return [
    { ...envelope, delaySeconds: delaySeconds + wait, segments: segments.with(0, curved) },
    { ...correction(`${id} curve`, [curved], -1), delaySeconds: delaySeconds + wait },
    correction(`${id} arch`, archSegments(seconds, perDoubling), 1),
  ];
}
