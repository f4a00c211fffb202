import { findLoop, type FoundLoop } from '../../dsp/loop-finder';
import type { Patch } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { sampleFrames } from '../sample-reader';

interface Input {
  sample: Sample;
  files: Patch['files'];
  from: Frames;
  to: Frames;
}

/** Nearly three minutes at 48 kHz, which are in memory together. */
const MOST_SEARCHED_FRAMES = 2 ** 23;

/** A good loop within a stretch of a sample; `null` if the stretch is silent. */
export async function run(
  { sample, files, from, to }: Input,
  context: JobContext,
): Promise<FoundLoop | null> {
  const end = Math.min(to, sample.frames, from + MOST_SEARCHED_FRAMES);
  const label = `Finding a loop in ${sample.name}`;
  const stretch = await sampleFrames(context.readerOf(sample, files), sample, [from, end], label, context);
  const loop = findLoop(stretch, sample.sampleRate);
  return loop && { ...loop, start: from + loop.start, end: from + loop.end };
}
