import type { Audio, Sample } from '../../instrument/sample';
import type { JobContext } from '../job-context';

/** A sample's audio, for drawing. */
export function run(
  input: { sample: Sample; files: Record<string, Blob> },
  context: JobContext,
): Promise<Audio> {
  return context.audioOf(input.sample, input.files);
}
