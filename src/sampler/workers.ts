import { transfer } from 'comlink';
import type { KernelKit } from '../../worklet/kernels/kernels';
import type { WorkerPorts } from '../../worklet/protocol';
import type { Patch } from '../instrument/instrument';
import type { JobOptions } from '../instrument/progress';
import { namingOnce, type FileTrouble } from '../worker/file-trouble';
import type { EngineSettings } from '../worker/pager';
import type { Readiness } from '../worker/pages/preparation';
import type { Playing } from '../worker/pages/playing';
import type { Schedule } from '../worker/pages/survey';
import { learnSizes } from './file-sizes';
import type { Threads } from './host-types';
import type { JobInput, JobOutput, RunJob } from './jobs';
import { Listeners } from './listeners';
import { WorkerLink } from './worker-link';

/** A sampler's two workers: one for its jobs, and one that loads patches and serves their pages. */
export class Workers {
  readonly readiness = new Listeners<Readiness>();
  readonly fileTrouble = new Listeners<FileTrouble>();
  readonly kit: Promise<KernelKit>;
  private readonly jobs: WorkerLink;
  private readonly pager: WorkerLink;

  constructor(threads: Threads) {
    const events = { showReadiness: this.readiness.tell, showTrouble: namingOnce(this.fileTrouble.tell) };
    this.pager = new WorkerLink(threads.createWorker(), events);
    this.jobs = new WorkerLink(threads.createWorker(), events);
    this.kit = Promise.all([this.pager.api.becomePager(), this.pager.started, this.jobs.started]).then(
      ([kit]) => kit,
    );
  }

  readonly run: RunJob = async (name, input, options = {}) => {
    if (name === 'open' || name === 'findFiles') await learnSizes((input as JobInput<'open'>).files);
    const output = await this.jobs.job(options, (jobId) => this.jobs.api.run(jobId, name, input));
    options.signal?.throwIfAborted();
    return output as JobOutput<typeof name>;
  };

  connect(ports: WorkerPorts, settings: EngineSettings): Promise<void> {
    return this.pager.api.connect(transfer(ports, Object.values(ports)), settings);
  }

  load(patch: Patch, presets: number[], playing: Playing, options: JobOptions): Promise<void> {
    return this.pager.job(options, (jobId) => this.pager.api.load(jobId, patch, presets, playing));
  }

  /** If it fails, the first notes on the new pages only start late. */
  setPlaying(playing: Playing): void {
    this.pager.api.setPlaying(playing).catch(() => {});
  }

  prepareFor(schedule: Schedule): Promise<void> {
    return this.pager.job({}, (jobId) => this.pager.api.prepareFor(jobId, schedule));
  }

  dispose(): void {
    this.pager.dispose();
    this.jobs.dispose();
  }
}
