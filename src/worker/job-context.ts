import type { ReadContext } from '../formats/input';
import { decodeSample } from '../formats/sample-audio';
import type { JobOptions } from '../instrument/progress';
import type { Audio, Sample } from '../instrument/sample';
import { AudioCache } from './audio-cache';

/** What a job of the worker or the command line is given beside its input. */
export interface JobContext extends ReadContext {
  /**
   * A sample's audio, of one or two channels. It may be shared, so it must not be changed.
   * A job that decodes many samples passes a `step` of its own, to show one progress for all.
   */
  audioOf(sample: Sample, files: Record<string, Blob>, step?: ReadContext['step']): Promise<Audio>;
}

export interface JobContextOptions extends JobOptions, Pick<ReadContext, 'decodeNatively'> {
  cache?: AudioCache;
}

/** How long a job may hold its thread before it reports, and lets a cancellation or another job in. */
const SLICE_MS = 25;

/** A timer would do, but browsers slow timers down. */
function nextTask(): Promise<void> {
  if (typeof setImmediate === 'function') return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

export function createJobContext(options: JobContextOptions = {}): JobContext {
  const { onProgress, signal, decodeNatively, cache = new AudioCache() } = options;
  let sliceEndMs = 0;
  const step: JobContext['step'] = async (progress) => {
    if (performance.now() >= sliceEndMs) {
      onProgress?.(progress);
      await nextTask();
      sliceEndMs = performance.now() + SLICE_MS;
    }
    signal?.throwIfAborted();
  };
  return {
    step,
    decodeNatively,
    keep: (sample, audio) => cache.keep(sample, audio),
    audioOf: (sample, files, ownStep = step) =>
      cache.get(sample, () => decodeSample(sample, files, { step: ownStep, decodeNatively })),
  };
}
