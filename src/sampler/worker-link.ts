import { proxy, transfer, wrap, type Remote } from 'comlink';
import type { KernelKit } from '../../worklet/kernels/kernels';
import type { Patch } from '../instrument/instrument';
import type { JobOptions } from '../instrument/progress';
import type { PageServices, WorkerApi } from '../worker/worker';
import type { JobOutput, RunJob } from './jobs';

const decodeNatively: PageServices['decodeNatively'] = async (bytes, sampleRate) => {
  const buffer = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(bytes);
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) =>
    buffer.getChannelData(index),
  );
  return { sampleRate: buffer.sampleRate, channels };
};

/** The page's end of the worker: its calls as promises, with progress and cancellation. */
export class WorkerLink {
  readonly kit: Promise<KernelKit>;
  private readonly api: Remote<WorkerApi>;
  private readonly running = new Map<number, JobOptions & { fail(error: unknown): void }>();
  private lastJobId = 0;
  private isDisposed = false;

  constructor(private readonly worker: Worker) {
    this.api = wrap<WorkerApi>(worker);
    const services: PageServices = {
      showProgress: (jobId, progress) => this.running.get(jobId)?.onProgress?.(progress),
      decodeNatively,
    };
    this.kit = new Promise((resolve, reject) => {
      worker.onerror = ({ message }) =>
        reject(new Error(`The loader could not start: ${message ?? 'not found'}`));
      this.api.start(proxy(services)).then(resolve, reject);
    });
  }

  connect(port: MessagePort): Promise<void> {
    return this.api.connect(transfer(port, [port]));
  }

  /** Settles only once the worker has stopped, so that the next load cannot overlap this one. */
  load(patch: Patch, presets: number[], options: JobOptions): Promise<void> {
    return this.job(options, (jobId) => this.api.load(jobId, patch, presets));
  }

  readonly run: RunJob = async (name, input, options = {}) => {
    const output = await this.job(options, (jobId) => this.api.run(jobId, name, input));
    options.signal?.throwIfAborted();
    return output as JobOutput<typeof name>;
  };

  dispose(): void {
    this.isDisposed = true;
    this.worker.terminate();
    for (const job of this.running.values()) job.fail(disposedError());
  }

  private async job<Result>(options: JobOptions, call: (jobId: number) => Promise<Result>): Promise<Result> {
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
