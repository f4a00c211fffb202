// A zone's sample as one endless signal, with its loop written out again and again. That signal is what
// gets filtered into MIP levels. All positions here count in the direction of playing.
import { TOP_LEVEL } from './modes';
import type { LoopType, Sample } from './sample';
import { clamp, type Frames } from './units';
import { isRelease, type Zone } from './zone';

/** From `start` on, the unrolled signal repeats every `period`. */
export interface Cycle {
  type: LoopType;
  start: Frames;
  period: Frames;
  /** The cycle's last frames blend into what leads up to its first. */
  crossfade: Frames;
  /** Where a released note leaves the cycle for the rest of the file. */
  exit: Frames;
}

/** Zones whose sample and unrolling are equal share one MIP-map. */
export interface Unrolling {
  frames: Frames;
  reverse: boolean;
  /** Nothing before this is played. It is a whole sample at every level. */
  origin: Frames;
  cycle: Cycle | null;
  /** For a loop that is left, on release or after its repeats: where the tail ends. */
  tailEnd: Frames | null;
}

const SHORTEST_LOOP: Frames = 2;

/** In frames of the output. */
export const FADE_LIMITS = {
  /** A fade follows the pitch, but at any pitch it takes this long. */
  shortestIn: 32,
  shortestOut: 96,
  /** The decimator starts empty, and brings the step to a note's first frame this late. The fade in waits for it. */
  settling: 8,
} as const;

/** A stretch of the file, as it lies in the direction of playing. */
export function playedRange(
  range: { start: Frames; end: Frames },
  frames: Frames,
  reverse: boolean,
): [start: Frames, end: Frames] {
  const start = clamp(Math.round(range.start), 0, frames);
  const end = clamp(Math.round(range.end), start, frames);
  return reverse ? [frames - end, frames - start] : [start, end];
}

/** The fades as they are heard. Two that are longer than the zone share it, in proportion. */
export function playedFades({
  start,
  end,
  startFade,
  endFade,
  reverse,
}: Zone): [fadeIn: Frames, fadeOut: Frames] {
  const share = Math.min(1, (end - start) / Math.max(1, startFade + endFade));
  const [atStart, atEnd] = [startFade, endFade].map((fade) => Math.floor(fade * share));
  return reverse ? [atEnd, atStart] : [atStart, atEnd];
}

function cycleOf(type: LoopType, start: Frames, end: Frames, wantedFade: Frames, frames: Frames): Cycle {
  const length = end - start;
  if (type === 'pingpong') return { type, start, period: 2 * length - 2, crossfade: 0, exit: end - 1 };

  // A crossfade needs audio from outside the loop. Where the file has too little, the loop gives some up.
  const spare = type === 'forward' ? frames - length : frames - end;
  const crossfade = Math.max(0, Math.min(wantedFade, length, Math.floor((length + spare) / 2)));
  const period = length - Math.max(0, crossfade - spare);
  if (type === 'backward') {
    const turn = start + period - 1;
    return { type, start: turn, period, crossfade, exit: turn };
  }
  const first = Math.max(start, crossfade);
  return { type, start: first, period, crossfade, exit: first + period - crossfade };
}

export function unrollingOf(zone: Zone, { frames }: Pick<Sample, 'frames'>): Unrolling {
  const { reverse, loopMode, loopRepeats } = zone;
  const [start, end] = playedRange(zone, frames, reverse);
  const [loopStart, untrimmedLoopEnd] = playedRange(zone.loop, frames, reverse);
  const loopEnd = Math.min(untrimmedLoopEnd, end);
  const isCounted = loopRepeats !== null && loopMode !== 'off';
  // No note-off would ever end a loop that a release set off.
  const isHeld = (loopMode === 'continuous' || loopMode === 'until-release') && !isRelease(zone);
  const isLooped = (isCounted || isHeld) && loopEnd - loopStart >= SHORTEST_LOOP && start < loopEnd;
  if (!isLooped) return { frames, reverse, origin: 0, cycle: null, tailEnd: null };

  const cycle = cycleOf(zone.loop.type, loopStart, loopEnd, Math.round(zone.loopCrossfade), frames);
  const origin = (Math.min(start, loopStart) >> TOP_LEVEL) << TOP_LEVEL;
  return { frames, reverse, origin, cycle, tailEnd: isCounted || loopMode === 'until-release' ? end : null };
}

/** The crossfade that a zone's loop gets when it asks for this one; 0 if it does not loop. */
export const grantedCrossfade = (zone: Zone, sample: Sample, loopCrossfade = zone.loopCrossfade): Frames =>
  unrollingOf({ ...zone, loopCrossfade }, sample).cycle?.crossfade ?? 0;

/** The frame that sounds `offset` frames into a cycle. */
export function frameInCycle({ type, start, period }: Cycle, offset: Frames): Frames {
  if (type === 'backward') return start - offset;
  return start + (type === 'pingpong' && 2 * offset > period ? period - offset : offset);
}
