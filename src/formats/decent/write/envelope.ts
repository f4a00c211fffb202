// Any envelope as the format's attack, decay, sustain and release.
import { clamp, type Seconds } from '../../../instrument/units';
import { EXPONENTIAL, type Envelope, type Segment } from '../../../instrument/voice';
import type { Losses } from '../../export/losses';
import { FULL_CURVE } from '../sound/envelope';
import type { RestingRoutes } from './resting';

export interface Adsr extends Record<string, number> {
  attack: Seconds;
  decay: Seconds;
  sustain: number;
  release: Seconds;
}

/** A curve that is too steep keeps its first slope in less time. This much longer, it strays least. */
const STRETCH = 1.05;

/** The time and curve of the timed segment that goes from one level to another most like this one. */
function timedLike(
  { shape, curve, seconds, level }: Segment,
  from: number,
  losses: Losses,
): [Seconds, number] {
  if (shape === 'arched') return [seconds, -FULL_CURVE];
  const fall = Math.max(EXPONENTIAL, Math.log(level / from) || 0);
  let timed: [Seconds, number] = [seconds, curve];
  if (shape === 'decibel') timed = [(seconds * fall) / EXPONENTIAL, fall];
  else if (shape === 'paced' && curve === 0) timed = [seconds * Math.abs(from - level), 0];
  if (timed[1] >= -FULL_CURVE) return [timed[0], Math.min(FULL_CURVE, timed[1])];
  if (level !== from) losses.add('The end of a decay or release, from about 35 dB down.');
  return [timed[0] * Math.min(1, (STRETCH * FULL_CURVE) / -timed[1]), -FULL_CURVE];
}

export function adsrOf(envelope: Envelope, routes: RestingRoutes, losses: Losses): Adsr {
  const { id, heldSegments } = envelope;
  const segments = envelope.segments.map((segment, index) => ({
    ...segment,
    seconds:
      Math.max(0, segment.seconds + routes.of(`${id}.${index}.seconds`)) *
      2 ** (routes.of(`${id}.${index}.timeCents`) / 1200),
    level: clamp(segment.level + routes.of(`${id}.${index}.level`), 0, 1),
  }));
  const held = segments.slice(0, heldSegments ?? undefined);
  const peak = Math.max(0, ...held.map(({ level }) => level));
  const sustain = held.at(-1)?.level ?? 0;
  const top = held.findIndex(({ level }) => level === peak) + 1;
  const stages = [held.slice(0, top), peak === sustain ? [] : held.slice(top), segments.slice(held.length)];
  const [attack, decay, release] = stages.map((stage, index): [Seconds, number] => {
    const [last, ...before] = stage.toReversed();
    if (!last) return [0, 0];
    const earlier = before.reduce((sum, { seconds }) => sum + seconds, 0);
    if (earlier > 0)
      losses.add("An envelope's hold and further stages: they are part of its attack, decay and release.");
    const [seconds, curve] = timedLike(last, [0, peak, sustain || peak][index], losses);
    return [earlier + seconds, (100 * curve) / FULL_CURVE];
  });
  if (peak < 1 || envelope.startLevel + routes.of(`${id}.startLevel`) !== 0 || envelope.isBipolar)
    losses.add("An envelope's own first and highest levels.");
  return {
    ...{ attack: attack[0], decay: decay[0], sustain, release: release[0] },
    ...{ attackCurve: attack[1], decayCurve: -decay[1], releaseCurve: -release[1] },
  };
}
