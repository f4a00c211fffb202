// A zone's fades, as gains on its audio. Positions count in the unrolled signal.
import type { Sample } from '../../instrument/sample';
import { clamp, type Frames, type Range } from '../../instrument/units';
import { FADE_LIMITS, playedFades } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import type { Losses } from './losses';

/** The engine counts some times in frames of its output, which is taken to have this rate. */
export const USUAL_RATE = 48_000;
/** In those frames: the engine fades what its decimator gives, which is this late. */
const DECIMATOR_DELAY = 2;

const hasManyPitches = ({ keys, keyTrackingCents }: Zone): boolean =>
  keys[0] < keys[1] && keyTrackingCents !== 0;

/** Frames of the output as frames of the sample, on the key nearest to the root. */
function inSample(outputFrames: Frames, zone: Zone, { sampleRate }: Sample): Frames {
  const cents = (clamp(zone.root, ...zone.keys) - zone.root) * zone.keyTrackingCents + zone.tuneCents;
  return Math.round((outputFrames * 2 ** (cents / 1200) * sampleRate) / USUAL_RATE);
}

export function fadeInOf(zone: Zone, sample: Sample, start: Frames): Range | null {
  const [frames] = playedFades(zone);
  if (frames === 0) return null;
  const first = start + inSample(FADE_LIMITS.settling - DECIMATOR_DELAY, zone, sample);
  return [first, first + Math.max(frames, inSample(FADE_LIMITS.shortestIn, zone, sample))];
}

/**
 * What is baked, between the loop and the end, and what is `left` to a player that can fade as it plays. That is the
 * engine's shortest fade, which takes as long at any pitch, and one that reaches back into the loop.
 */
export function fadeOutOf(
  zone: Zone,
  sample: Sample,
  [afterLoop, end]: Range,
  playerFades: boolean,
  losses: Losses,
): { baked: Range | null; left: Frames } {
  const [fadeIn, frames] = playedFades(zone);
  if (fadeIn + frames === 0) return { baked: null, left: 0 };
  const shortest = inSample(FADE_LIMITS.shortestOut, zone, sample);
  const last = end - inSample(DECIMATOR_DELAY, zone, sample);
  const first = last - Math.max(frames, shortest);
  const followsPitch = playerFades && hasManyPitches(zone);
  if (playerFades && (first < afterLoop || (followsPitch && frames < 2 * shortest)))
    return { baked: null, left: Math.max(1, frames) };
  if (first < afterLoop) losses.add('The part of a fade-out that reaches back into a loop.');
  return { baked: last > afterLoop ? [Math.max(first, afterLoop), last] : null, left: Number(followsPitch) };
}

/** For a zone that has a fade baked. */
export function addFadeLosses(zone: Zone, hasFadeIn: boolean, losses: Losses): void {
  if (hasFadeIn && zone.routes.some(({ target }) => target === 'startFrames'))
    losses.add('The fade-in of a start that moves: it is part of the audio now.');
  if (zone.stages.some(({ kind }) => kind !== 'width'))
    losses.add('The place of fades after the filter: they are part of the audio now.');
  // The engine follows a bend in finer steps during a fade, which moves every note by a frame or so.
  else
    losses.add(
      'The exact timing of fades, under a bend or far from the root: they are part of the audio now.',
    );
}
