// Where a zone's markers go when its sample gets another rate.
import { convertedLength } from '../../../dsp/converter';
import type { Loop, Sample } from '../../../instrument/sample';
import { clamp, type Frames, type Hertz } from '../../../instrument/units';
import { unrollingOf } from '../../../instrument/unrolling';
import type { Zone } from '../../../instrument/zone';

const SHORTEST_FRAMES = 2;

/** How one copy of a sample is made: `from` of its frames become `to`. */
export interface Stretch {
  from: number;
  to: number;
  /** The loop, in the old frames, whose ends must be filtered as they join when it plays. */
  seam: Loop | null;
}

/** A ping-pong loop turns on its first and last frames, so each pass is one frame short of its length. */
const turningFrames = (loop: Loop): Frames => (loop.type === 'pingpong' ? 1 : 0);
export const passFrames = (loop: Loop): Frames => Math.max(1, loop.end - loop.start - turningFrames(loop));

/** A loop that runs past the end of what plays is cut short there. */
export function withPlayedLoop(zone: Zone, sample: Sample): Zone {
  if (!unrollingOf(zone, sample).cycle) return zone;
  const { loop } = zone;
  const cut = zone.reverse
    ? { start: Math.max(loop.start, zone.start) }
    : { end: Math.min(loop.end, zone.end) };
  return { ...zone, loop: { ...loop, ...cut } };
}

/** A rounded loop would click and be out of tune, so the ratio gives way until the loop is whole. */
export function stretchFor(zone: Zone, sample: Sample, sampleRate: Hertz): Stretch {
  const { cycle } = unrollingOf(zone, sample);
  if (!cycle) return { from: sample.sampleRate, to: sampleRate, seam: null };
  const from = passFrames(zone.loop);
  const to = Math.max(SHORTEST_FRAMES, convertedLength(from, sample.sampleRate, sampleRate));
  return { from, to, seam: cycle.crossfade > 0 ? null : zone.loop };
}

export function stretchLoop(loop: Loop, { from, to }: Stretch): Loop {
  const start = convertedLength(loop.start, from, to);
  const length = convertedLength(passFrames(loop), from, to) + turningFrames(loop);
  return { type: loop.type, start, end: start + Math.max(SHORTEST_FRAMES, length) };
}

/** The zone sounds as before, on a sample that is stretched and plays `rateRatio` times as fast. */
export function stretchZone(zone: Zone, stretch: Stretch, rateRatio: number): Zone {
  const { from, to } = stretch;
  const start = convertedLength(zone.start, from, to);
  const loop = stretchLoop(zone.loop, stretch);
  // A loop inside the part that plays stays inside it, whatever the rounding.
  const leastEnd = zone.loop.end <= zone.end ? loop.end : 0;
  return {
    ...zone,
    start,
    end: Math.max(convertedLength(zone.end, from, to), start + SHORTEST_FRAMES, leastEnd),
    startFade: convertedLength(zone.startFade, from, to),
    endFade: convertedLength(zone.endFade, from, to),
    loop,
    loopCrossfade: clamp(convertedLength(zone.loopCrossfade, from, to), 0, loop.end - loop.start),
    tuneCents: zone.tuneCents + 1200 * Math.log2(to / from / rateRatio),
    routes: zone.routes.map((route) =>
      route.target === 'startFrames' ? { ...route, amount: (route.amount * to) / from } : route,
    ),
  };
}
