// What is written into a zone's audio because other samplers lack it, or each do it their own way: fades, reverse, and
// the crossfades and turns of loops. Positions count in the unrolled signal.
import type { Loop, Sample } from '../../instrument/sample';
import type { Frames, Range } from '../../instrument/units';
import { playedRange, unrollingOf, type Cycle, type Unrolling } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { addFadeLosses, fadeInOf, fadeOutOf } from './fades';
import type { Losses } from './losses';

export interface Baking {
  unrolling: Unrolling;
  /** The stretch that is written. */
  from: Frames;
  to: Frames;
  /** Where the loop is left for the tail. */
  exit: Frames | null;
  /** Half a cosine each, with silence before the one and after the other. */
  fadeIn: Range | null;
  fadeOut: Range | null;
}

type Playback = Pick<Zone, 'start' | 'end' | 'startFade' | 'endFade' | 'reverse'> &
  Pick<Zone, 'loopMode' | 'loop' | 'loopCrossfade' | 'loopRepeats'>;

/** An interpolator looks to either side of where it plays. */
const MARGIN: Frames = 256;

/** The loop that gives this cycle, with all the crossfade that it asks for. */
function loopOf({ type, start, period }: Cycle): Loop {
  if (type === 'backward') return { type, start: start + 1 - period, end: start + 1 };
  return { type, start, end: start + (type === 'pingpong' ? period / 2 + 1 : period) };
}

interface Course {
  unrolling: Unrolling;
  start: Frames;
  end: Frames;
  exit: Frames | null;
  loop: Loop | null;
  crossfade: Frames;
  /** The repeats of the loop that are written out. */
  passes: number;
}

/** `settled` is where the fade in is over. */
function courseOf(zone: Zone, sample: Sample, settled: Frames, losses: Losses): Course {
  const unrolling = unrollingOf(zone, sample);
  const { cycle, tailEnd } = unrolling;
  const [start, end] = playedRange(zone, sample.frames, zone.reverse);
  const straight = { ...unrolling, origin: 0, cycle: null, tailEnd: null };
  const plain = { unrolling: straight, start, end, exit: null, loop: null, crossfade: 0, passes: 0 };
  if (!cycle) return plain;

  const { period, crossfade } = cycle;
  const loop = loopOf(cycle);
  const isUnfaded = settled <= loop.start - crossfade || settled === -Infinity;
  // Only a loop that stays a loop can be left after any pass, the first too.
  const canStay = tailEnd !== null || (loop.type === 'forward' && crossfade === 0);
  if (canStay && isUnfaded && loop.end <= end) return { ...plain, loop, crossfade };

  const earliest = Math.max(cycle.start, settled, start);
  if (tailEnd === null) {
    const written: Loop = { type: 'forward', start: earliest, end: earliest + period };
    return { ...plain, unrolling, loop: written, end: written.end + MARGIN };
  }
  const passes = Math.ceil((earliest + period - cycle.exit) / period);
  const exit = cycle.exit + passes * period;
  if (zone.loopMode === 'until-release' || passes >= (zone.loopRepeats ?? Infinity))
    losses.add('The early way out of a loop that a fade reaches into: short notes go round it more often.');
  const written: Loop = { type: 'forward', start: exit - period, end: exit };
  return { ...plain, unrolling, exit, end: exit + end - cycle.exit, loop: written, passes };
}

export function bakingOf(
  zone: Zone,
  sample: Sample,
  playerFades: boolean,
  losses: Losses,
): { baking: Baking; playback: Playback } {
  const { frames } = sample;
  const fadeIn = fadeInOf(zone, sample, playedRange(zone, frames, zone.reverse)[0]);
  const course = courseOf(zone, sample, fadeIn?.[1] ?? -Infinity, losses);
  const { unrolling, start, end, exit, loop, crossfade, passes } = course;
  const hasEnd = !loop || zone.loopMode === 'until-release' || zone.loopRepeats !== null;
  const afterLoop = loop ? loop.end + (loop.type === 'backward' ? crossfade : 0) : -Infinity;
  const { baked: fadeOut, left: endFade } = hasEnd
    ? fadeOutOf(zone, sample, [afterLoop, end], playerFades, losses)
    : { baked: null, left: 0 };
  if (fadeIn || fadeOut) addFadeLosses(zone, fadeIn !== null, losses);

  const beforeLoop = loop ? loop.start - crossfade : start;
  const isWhole = !unrolling.cycle && !fadeIn && !fadeOut && beforeLoop >= 0;
  const startMoves = zone.routes.some(({ target }) => target === 'startFrames');
  const lead = fadeIn ? start : startMoves ? 0 : Math.max(0, Math.min(start, beforeLoop) - MARGIN);
  const [from, to] = isWhole ? [0, frames] : [Math.min(lead, beforeLoop), Math.max(end, afterLoop)];
  const { type, ...looped } = loop ?? { type: 'forward', start, end };
  return {
    baking: { unrolling, from, to, exit, fadeIn, fadeOut },
    playback: {
      ...{ start: start - from, end: end - from, startFade: 0, endFade, reverse: false },
      loopMode: loop || zone.loopMode === 'one-shot' ? zone.loopMode : 'off',
      loop: { type, start: looped.start - from, end: looped.end - from },
      loopCrossfade: crossfade,
      loopRepeats: loop && zone.loopRepeats !== null ? Math.max(1, zone.loopRepeats - passes) : null,
    },
  };
}
