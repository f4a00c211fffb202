import { proxy, wrap, type Remote } from 'comlink';
import type { JobOptions } from '../instrument/progress';
import type { PageServices, WorkerApi } from '../worker/worker';

const decodeNatively: PageServices['decodeNatively'] = async (bytes, sampleRate) => {
  const buffer = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(bytes);
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) =>
    buffer.getChannelData(index),
  );
  return { sampleRate: buffer.sampleRate, channels };
};

export type WorkerEvents = Pick<PageServices, 'showReadiness' | 'showTrouble'>;

/** The page's end of a worker: its calls as promises, with progress and cancellation. */
export class WorkerLink {
  readonly api: Remote<WorkerApi>;
  readonly started: Promise<void>;
  private readonly running = new Map<number, JobOptions & { fail(error: unknown): void }>();
  private lastJobId = 0;
  private isDisposed = false;

  constructor(
    private readonly worker: Worker,
    events: WorkerEvents,
  ) {
    this.api = wrap<WorkerApi>(worker);
    const services: PageServices = {
      ...events,
      showProgress: (jobId, progress) => this.running.get(jobId)?.onProgress?.(progress),
      decodeNatively,
      askLinks: async (name, input) => (await import('./links/service')).LINK_SERVICE[name](input as never),
    };
    this.started = new Promise((resolve, reject) => {
      worker.onerror = ({ message }) =>
        reject(new Error(`The worker could not start: ${message ?? 'not found'}`));
      this.api.start(proxy(services)).then(resolve, reject);
    });
  }

  dispose(): void {
    this.isDisposed = true;
    this.worker.terminate();
    for (const job of this.running.values()) job.fail(disposedError());
  }

  /** Settles only once the worker has stopped, so that what comes next cannot overlap it. */
  async job<Result>(options: JobOptions, call: (jobId: number) => Promise<Result>): Promise<Result> {
    const { signal } = options;
    signal?.throwIfAborted();
    if (this.isDisposed) throw disposedError();
    const jobId = ++this.lastJobId;
    const cancel = (): void => void this.api.cancel(jobId);
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<Result>((resolve, fail) => {
        this.running.set(jobId, { ...options, fail });
        call(jobId).then(resolve, fail);
      });
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      this.running.delete(jobId);
      signal?.removeEventListener('abort', cancel);
    }
  }
}

export const disposedError = (): Error => new DOMException('The sampler was disposed of', 'AbortError');
