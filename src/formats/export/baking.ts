// What is written into a zone's audio because other samplers lack it, or each do it their own way: fades, reverse, and
// the crossfades and turns of loops. Positions count in the unrolled signal.
import type { Loop, Sample } from '../../instrument/sample';
import { clamp, type Frames, type Range } from '../../instrument/units';
import {
  FADE_LIMITS,
  playedFades,
  playedRange,
  unrollingOf,
  type Cycle,
  type Unrolling,
} from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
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

/** The engine times a fade's ends in frames of its output, which is taken to have this rate. */
const USUAL_RATE = 48_000;
/** In those frames: the engine fades what its decimator gives, which is this late. */
const DECIMATOR_DELAY = 2;
/** An interpolator looks to either side of where it plays. */
const MARGIN: Frames = 256;
const SHORT_FADE_SECONDS = 0.05;

/** As the key nearest to the root has them. `fadeOut` counts from the end. */
function fadesOf(zone: Zone, { sampleRate }: Sample, start: Frames): Pick<Baking, 'fadeIn' | 'fadeOut'> {
  const [inFrames, outFrames] = playedFades(zone);
  if (inFrames + outFrames === 0) return { fadeIn: null, fadeOut: null };
  const cents = (clamp(zone.root, ...zone.keys) - zone.root) * zone.keyTrackingCents + zone.tuneCents;
  const scaled = (frames: Frames): Frames =>
    Math.round((frames * 2 ** (cents / 1200) * sampleRate) / USUAL_RATE);
  const first = start + scaled(FADE_LIMITS.settling - DECIMATOR_DELAY);
  const last = -scaled(DECIMATOR_DELAY);
  return {
    fadeIn: inFrames > 0 ? [first, first + Math.max(inFrames, scaled(FADE_LIMITS.shortestIn))] : null,
    fadeOut: [last - Math.max(outFrames, scaled(FADE_LIMITS.shortestOut)), last],
  };
}

/** The loop that gives this cycle, with all the crossfade that it asks for. */
function loopOf({ type, start, period }: Cycle): Loop {
  if (type === 'backward') return { type, start: start + 1 - period, end: start + 1 };
  return { type, start, end: start + (type === 'pingpong' ? period / 2 + 1 : period) };
}

function addFadeLosses(zone: Zone, { sampleRate }: Sample, losses: Losses): void {
  const fades = playedFades(zone);
  if (fades[0] > 0 && zone.routes.some(({ target }) => target === 'startFrames'))
    losses.add('A fade-in is now part of the audio, so it does not follow a start that moves.');
  const isFiltered = zone.stages.some(({ kind }) => kind !== 'width');
  if (isFiltered && fades.some(Boolean) && Math.min(...fades) < SHORT_FADE_SECONDS * sampleRate)
    losses.add('Fades are now part of the audio, so they come before the filter and not after it.');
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
    losses.add(
      'Where a fade reaches into a loop, a short note goes round the loop more often before it ends.',
    );
  const written: Loop = { type: 'forward', start: exit - period, end: exit };
  return { ...plain, unrolling, exit, end: exit + end - cycle.exit, loop: written, passes };
}

export function bakingOf(zone: Zone, sample: Sample, losses: Losses): { baking: Baking; playback: Playback } {
  const { frames } = sample;
  const fades = fadesOf(zone, sample, playedRange(zone, frames, zone.reverse)[0]);
  const { fadeIn } = fades;
  const course = courseOf(zone, sample, fadeIn?.[1] ?? -Infinity, losses);
  const { unrolling, start, end, exit, loop, crossfade, passes } = course;
  addFadeLosses(zone, sample, losses);

  const hasEnd = !loop || zone.loopMode === 'until-release' || zone.loopRepeats !== null;
  const afterLoop = loop ? loop.end + (loop.type === 'backward' ? crossfade : 0) : -Infinity;
  let fadeOut: Range | null = null;
  if (fades.fadeOut && hasEnd) {
    const [first, last] = fades.fadeOut.map((fromEnd) => end + fromEnd);
    if (first < afterLoop) losses.add('The part of a fade-out that reaches back into a loop.');
    if (last > afterLoop) fadeOut = [Math.max(first, afterLoop), last];
  }

  const beforeLoop = loop ? loop.start - crossfade : start;
  const isWhole = !unrolling.cycle && !fadeIn && !fadeOut && beforeLoop >= 0;
  const startMoves = zone.routes.some(({ target }) => target === 'startFrames');
  const lead = fadeIn ? start : startMoves ? 0 : Math.max(0, Math.min(start, beforeLoop) - MARGIN);
  const [from, to] = isWhole ? [0, frames] : [Math.min(lead, beforeLoop), Math.max(end, afterLoop)];
  const { type, ...looped } = loop ?? { type: 'forward', start, end };
  return {
    baking: { unrolling, from, to, exit, fadeIn, fadeOut },
    playback: {
      ...{ start: start - from, end: end - from, startFade: 0, endFade: 0, reverse: false },
      loopMode: loop || zone.loopMode === 'one-shot' ? zone.loopMode : 'off',
      loop: { type, start: looped.start - from, end: looped.end - from },
      loopCrossfade: crossfade,
      loopRepeats: loop && zone.loopRepeats !== null ? Math.max(1, zone.loopRepeats - passes) : null,
    },
  };
}
