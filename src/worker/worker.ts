// The Web Worker: it runs the page's jobs, and builds MIP-maps straight into the audio thread.
import { expose, wrap } from 'comlink';
import type { Library } from '../../worklet/engine/library/library';
import { kernelKit } from '../../worklet/kernels/kit';
import type { Patch } from '../instrument/instrument';
import type { Progress } from '../instrument/progress';
import type { Audio } from '../instrument/sample';
import { AudioCache } from './audio-cache';
import { createJobContext, type JobContext } from './job-context';
import { JOBS, type JobName } from './jobs';
import { HalfBand } from './pages/half-band';
import { PatchLoader } from './pages/patch-loader';

/** What the worker asks of the page's thread. */
export interface PageServices {
  showProgress(jobId: number, progress: Progress): void;
  decodeNatively(bytes: ArrayBuffer, sampleRate: number): Promise<Audio>;
}

/** Long enough for an opened file to reach the engine and for a drag to go on; then the memory is freed. */
const CACHE_IDLE_MS = 3000;

const cache = new AudioCache();
const running = new Map<number, AbortController>();
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let page: PageServices;
let loader: PatchLoader;
let onEngineReplaced: (() => void) | undefined;

async function asJob<Result>(jobId: number, work: (context: JobContext) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  running.set(jobId, controller);
  clearTimeout(idleTimer);
  try {
    return await work(
      createJobContext({
        cache,
        signal: controller.signal,
        onProgress: (progress) => page.showProgress(jobId, progress),
        decodeNatively: (bytes, sampleRate) => page.decodeNatively(bytes, sampleRate),
      }),
    );
  } finally {
    running.delete(jobId);
    if (running.size === 0) idleTimer = setTimeout(() => cache.clear(), CACHE_IDLE_MS);
  }
}

/** An engine that fails in mid-load never answers, so the load starts again on its successor. */
function load(patch: Patch, presets: number[], context: JobContext): Promise<void> {
  return new Promise<void>((resolve, reject) => {
    onEngineReplaced = () => void loader.load(patch, presets, context).then(resolve, reject);
    onEngineReplaced();
  }).finally(() => (onEngineReplaced = undefined));
}

const api = {
  start(services: PageServices): ReturnType<typeof kernelKit> {
    page = services;
    return kernelKit();
  },
  /** `port` leads to a new, empty engine. */
  async connect(port: MessagePort): Promise<void> {
    loader = new PatchLoader(wrap<Library>(port), new HalfBand((await kernelKit()).module));
    onEngineReplaced?.();
  },
  load: (jobId: number, patch: Patch, presets: number[]): Promise<void> =>
    asJob(jobId, (context) => load(patch, presets, context)),
  run: (jobId: number, name: JobName, input: unknown): Promise<unknown> =>
    asJob(jobId, async (context) => (await JOBS[name]()).run(input as never, context)),
  cancel: (jobId: number): void => running.get(jobId)?.abort(),
};

export type WorkerApi = typeof api;

expose(api);
