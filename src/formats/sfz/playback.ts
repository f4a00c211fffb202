import type { LoopType } from '../../instrument/sample';
import { isRelease, type LoopMode, type Trigger, type Zone } from '../../instrument/zone';
import type { Opcodes } from './opcodes';
import type { Recording } from './recordings';

type Playback = Pick<
  Zone,
  'start' | 'end' | 'reverse' | 'loopMode' | 'loop' | 'loopCrossfade' | 'loopRepeats'
>;

export const LOOP_MODES: Record<string, LoopMode> = {
  no_loop: 'off',
  one_shot: 'one-shot',
  loop_continuous: 'continuous',
  loop_sustain: 'until-release',
};
export const LOOP_TYPES: Record<string, LoopType> = {
  forward: 'forward',
  backward: 'backward',
  alternate: 'pingpong',
};

const MOST_REPEATS = 1e6;
/** The engine takes this long over any fade-out, at every pitch. */
export const SHORTEST_FADE_SECONDS = 0.002;

/** The frames that one unit of `offset` stands for. */
export const offsetUnitOf = (opcodes: Opcodes, { sample }: Recording): number =>
  opcodes.choice('offset_mode', { samples: 1, percent: sample.frames / 100 }) ?? 1;

/** Which part of its sample a region plays. `null` if none: `end=-1` makes a region that only chokes. */
export function readPlayback(opcodes: Opcodes, recording: Recording, trigger: Trigger): Playback | null {
  const { frames, sampleRate } = recording.sample;
  const unit = offsetUnitOf(opcodes, recording);
  const start =
    unit === 1
      ? (opcodes.integer('offset', 0, frames) ?? 0)
      : Math.round(unit * (opcodes.number('offset', 0, 100) ?? 0));
  // SFZ names the last frame, of the sample as of the loop.
  const end = (opcodes.integer('end', -1, frames - 1) ?? frames - 1) + 1;
  // Converters write a loop from 0 to 0 where there is none.
  const lastOfLoop = opcodes.integer('loop_end', 0, frames - 1) || undefined;
  const loop = {
    start: opcodes.integer('loop_start', 0, frames) ?? recording.loop?.start ?? 0,
    end: Math.min(end, lastOfLoop === undefined ? (recording.loop?.end ?? end) : lastOfLoop + 1),
    type: opcodes.choice('loop_type', LOOP_TYPES) ?? recording.loop?.type ?? 'forward',
  };
  const hasLoop = loop.end - loop.start >= 2;
  const loopsByDefault = recording.loop !== null || lastOfLoop !== undefined;
  let loopMode = opcodes.choice('loop_mode', LOOP_MODES) ?? (loopsByDefault ? 'continuous' : 'off');
  if (!hasLoop && loopMode !== 'one-shot') loopMode = 'off';
  // No note-off follows a release trigger, so a loop would never end.
  if (isRelease({ trigger }) || (trigger === 'controller' && loopMode === 'off')) loopMode = 'one-shot';
  const repeats = opcodes.integer('loop_count', 0, MOST_REPEATS) || null;
  const count = opcodes.integer('count', 0, MOST_REPEATS) ?? 0;
  const crossfade = Math.round((opcodes.number('loop_crossfade', 0, 100) ?? 0) * sampleRate);
  const reverse = opcodes.choice('direction', { forward: false, reverse: true }) ?? false;
  if (start >= end) return null;
  const whole = { start, end, type: 'forward' } as const;
  if (count > 0)
    return {
      start,
      end,
      reverse,
      loopMode: 'one-shot',
      loop: whole,
      loopCrossfade: 0,
      loopRepeats: count - 1 || null,
    };
  return {
    start,
    end,
    reverse,
    loopMode,
    loop: hasLoop ? loop : whole,
    loopCrossfade: hasLoop ? Math.min(crossfade, loop.start, loop.end - loop.start) : 0,
    loopRepeats: loopMode === 'continuous' || loopMode === 'until-release' ? repeats : null,
  };
}

export function readFadeOut(opcodes: Opcodes, { sample }: Recording, reverse: boolean): Partial<Zone> {
  const seconds = opcodes.number('sample_fadeout', 0, sample.frames / sample.sampleRate) ?? 0;
  const frames =
    seconds > SHORTEST_FADE_SECONDS ? Math.round(seconds * sample.sampleRate) : Math.ceil(seconds);
  return reverse ? { startFade: frames } : { endFade: frames };
}
