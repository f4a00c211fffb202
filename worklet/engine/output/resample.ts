// Reads a span of a voice from its MIP-map into the lanes of a group.
import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames } from '../../../src/instrument/units';
import { FADE_SCRATCH, FRAME_WORDS, MOTION } from '../../kernels/assembly/layout';
import { MOTION_FRACTION, MOTION_RATIO, MOTION_RATIO_SLOPE } from '../../kernels/assembly/layout';
import type { Heap, InterpolatorKernel, Words } from '../../kernels/kernels';
import { settleFrames } from '../library/source-layout';
import type { Voice } from '../voice/voice';
import type { Interpolator, Stage } from './interpolators';

const FRACTION = MOTION / 2 + MOTION_FRACTION;
const RATIO = MOTION / 2 + MOTION_RATIO;
const RATIO_SLOPE = MOTION / 2 + MOTION_RATIO_SLOPE;

const LEVEL_SCALES = Float64Array.from({ length: TOP_LEVEL + 1 }, (_, level) => 2 ** -level);
/** In the level's own samples: what a kernel's time register holds, with room to spare. */
const LONGEST_RUN = 16384;

/** One kernel call reads one unbroken run of samples; a span is split where the loop jumps or ends. */
function readLevel(
  heap: Heap,
  voice: Voice,
  stage: Stage<InterpolatorKernel>,
  level: number,
  output: Words,
  frames: Frames,
): void {
  if (level > TOP_LEVEL) return heap.kernels.clearLanes(output, voice.channelCount, frames);
  const { doubles } = heap;
  const { source } = voice.zone;
  const { playhead } = voice;
  const { ratioFrom, ratioTo } = voice.pitch;
  const scale = LEVEL_SCALES[level];
  const slope = (ratioTo - ratioFrom) / frames;
  const fastest = ratioFrom > ratioTo ? ratioFrom : ratioTo;
  doubles[RATIO_SLOPE] = slope * scale;

  for (let done = 0; done < frames;) {
    const travelled = playhead.fraction + done * (ratioFrom + 0.5 * done * slope);
    const steps = Math.floor(travelled);
    let position = playhead.whole + steps;
    let track = source.body[level];
    let room = LONGEST_RUN << level;
    if (source.tail) {
      // The body and the tail are the same signal until the filters begin to see the exit.
      const toHandover = playhead.exit - settleFrames(level) - position;
      if (toHandover <= 0) {
        track = source.tail[level];
        position -= playhead.exit;
      } else if (toHandover < room) room = toHandover;
    }
    const { limit, window } = track;
    if (position >= limit) {
      if (window === 0)
        return heap.kernels.clearLanes(output + done * FRAME_WORDS, voice.channelCount, frames - done);
      position -= window * (Math.floor((position - limit) / window) + 1);
    }
    if (limit - position < room) room = limit - position;
    let run = frames - done;
    if (run * fastest > room) run = Math.min(run, Math.floor((room - 1) / fastest) + 1) | 0;

    const frame = position | 0;
    const sample = frame >> level;
    doubles[FRACTION] = (frame - (sample << level) + (travelled - steps)) * scale;
    doubles[RATIO] = (ratioFrom + done * slope) * scale;
    const address = source.address + track.offset + sample;
    stage.run(address, source.toRight, output + done * FRAME_WORDS, run, stage.table, track.length);
    done += run;
  }
}

export function resample(heap: Heap, voice: Voice, mode: Interpolator, output: Words, frames: Frames): void {
  const { ladder } = voice.pitch;
  const level = mode.decimator ? ladder.level : 0;
  readLevel(heap, voice, level < 0 ? mode.down : mode.up, level < 0 ? 0 : level, output, frames);
  if (!ladder.isFading || !mode.decimator) return;
  const { previousLevel } = ladder;
  readLevel(
    heap,
    voice,
    previousLevel < 0 ? mode.down : mode.up,
    Math.max(0, previousLevel),
    FADE_SCRATCH,
    frames,
  );
  mode.fadeLevels(output, voice.channelCount, frames, ladder.fadedFrames);
}
