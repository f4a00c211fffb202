import type { ReadContext } from '../formats/input';
import type { JobOptions } from '../instrument/progress';
import type { FileTrouble } from './file-trouble';
import { nextTask } from './next-task';
import { SampleReaders } from './sample-reader';

/** What a job of the worker or the command line is given beside its input. */
export interface JobContext extends ReadContext {
  readerOf: SampleReaders['readerOf'];
  /** For a file that fails where the job can go on without it. It may be told the same again. */
  onTrouble(trouble: FileTrouble): void;
}

export interface JobContextOptions extends JobOptions, Pick<ReadContext, 'decodeNatively'> {
  readers?: SampleReaders;
  onTrouble?: JobContext['onTrouble'];
}

/** How long a job may hold its thread before it reports, and lets a cancellation or another job in. */
const SLICE_MS = 25;

export function createJobContext(options: JobContextOptions = {}): JobContext {
  const { onProgress, signal, decodeNatively, onTrouble = () => {} } = options;
  const { readers = new SampleReaders(onTrouble) } = options;
  let sliceEndMs = 0;
  let pause: Promise<void> | null = null;
  const step: JobContext['step'] = async (progress) => {
    if (performance.now() >= sliceEndMs) {
      // Work that runs side by side shares one report and one pause.
      if (!pause) onProgress?.(progress);
      await (pause ??= nextTask().then(() => {
        sliceEndMs = performance.now() + SLICE_MS;
        pause = null;
      }));
    }
    signal?.throwIfAborted();
  };
  return { step, decodeNatively, onTrouble, readerOf: (sample, files) => readers.readerOf(sample, files) };
}
