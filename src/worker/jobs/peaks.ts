import { measurePeaks, type Peaks } from '../../dsp/peaks';
import type { Sample } from '../../instrument/sample';
import { clamp, type Frames } from '../../instrument/units';
import type { JobContext } from '../job-context';

interface Input {
  sample: Sample;
  files: Record<string, Blob>;
  from: Frames;
  to: Frames;
  bucketFrames: Frames;
}

/** The outline of a stretch of a sample, so that the page can draw it without a copy of its audio. */
export async function run(
  { sample, files, from, to, bucketFrames }: Input,
  context: JobContext,
): Promise<Peaks> {
  const { channels } = await context.audioOf(sample, files);
  const frames = channels[0].length;
  return measurePeaks(channels, clamp(from, 0, frames), clamp(to, 0, frames), bucketFrames);
}
