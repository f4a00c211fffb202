import { findLoop, type FoundLoop } from '../../dsp/loop-finder';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { JobContext } from '../job-context';

interface Input {
  sample: Sample;
  files: Record<string, Blob>;
  from: Frames;
  to: Frames;
}

/** A good loop within a stretch of a sample; `null` if the stretch is silent. */
export async function run(
  { sample, files, from, to }: Input,
  context: JobContext,
): Promise<FoundLoop | null> {
  const { channels, sampleRate } = await context.audioOf(sample, files);
  await context.step({ label: `Finding a loop in ${sample.name}`, fraction: 0.5 });
  const stretch = channels.map((channel) => channel.subarray(from, to));
  const loop = findLoop(stretch, sampleRate);
  return loop && { ...loop, start: from + loop.start, end: from + loop.end };
}
