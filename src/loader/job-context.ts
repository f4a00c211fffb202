import type { ReadContext } from '../formats/input';
import type { Audio, Sample } from '../instrument/sample';

/** What a job of the worker or the command line is given beside its input. */
export interface JobContext extends ReadContext {
  /** A sample's audio, of one or two channels. It may be shared, so it must not be changed. */
  audioOf(sample: Sample, files: Record<string, Blob>): Promise<Audio>;
}
