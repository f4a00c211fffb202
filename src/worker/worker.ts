// The Web Worker. A sampler starts two: one runs the page's jobs, and the other only serves pages, which so
// never wait behind a job.
import { expose } from 'comlink';
import { coreKit } from '../../worklet/kernels/core-kit';
import type { WorkerPorts } from '../../worklet/protocol';
import { reachLinksBy, type AskLinks } from '../formats/remote/service';
import type { Patch } from '../instrument/instrument';
import type { Progress } from '../instrument/progress';
import type { Audio } from '../instrument/sample';
import { namingOnce, type FileTrouble } from './file-trouble';
import { createJobContext, type JobContext } from './job-context';
import type { JobName, JOBS } from './jobs';
import { Pager, type EngineSettings } from './pager';
import type { Readiness } from './pages/preparation';
import type { Playing } from './pages/playing';
import type { Schedule } from './pages/survey';
import { SampleReaders } from './sample-reader';

/** What the worker asks of the page's thread. */
export interface PageServices {
  showProgress(jobId: number, progress: Progress): void;
  showReadiness(readiness: Readiness): void;
  showTrouble(trouble: FileTrouble): void;
  decodeNatively(bytes: ArrayBuffer, sampleRate: number): Promise<Audio>;
  askLinks: AskLinks;
}

const running = new Map<number, AbortController>();
let jobs: typeof JOBS;
let page: PageServices;
let pager: Pager;
/** Settles once the page has heard all that it was told. */
let told: unknown;

const onTrouble = namingOnce((trouble) => (told = page.showTrouble(trouble)));
const readers = new SampleReaders(onTrouble);

async function asJob<Result>(jobId: number, work: (context: JobContext) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  running.set(jobId, controller);
  try {
    return await work(
      createJobContext({
        readers,
        onTrouble,
        signal: controller.signal,
        onProgress: (progress) => page.showProgress(jobId, progress),
        decodeNatively: (bytes, sampleRate) => page.decodeNatively(bytes, sampleRate),
      }),
    );
  } finally {
    running.delete(jobId);
    await told;
  }
}

const api = {
  start(services: PageServices): void {
    page = services;
    reachLinksBy(services.askLinks);
  },
  run: (jobId: number, name: JobName, input: unknown): Promise<unknown> =>
    asJob(jobId, async (context) => (await jobs[name]()).run(input as never, context)),
  cancel: (jobId: number): void => running.get(jobId)?.abort(),

  async becomePager(): ReturnType<typeof coreKit> {
    const kit = await coreKit();
    pager = new Pager({
      kernels: kit.module,
      context: createJobContext({ readers, onTrouble }),
      onReadiness: (readiness) => (told = page.showReadiness(readiness)),
    });
    return kit;
  },
  connect: (ports: WorkerPorts, settings: EngineSettings): void => pager.connect(ports, settings),
  load: (jobId: number, patch: Patch, presets: number[], playing: Playing): Promise<void> =>
    asJob(jobId, (context) => pager.load(patch, presets, playing, context)),
  setPlaying: (playing: Playing): Promise<void> => pager.setPlaying(playing),
  prepareFor: (jobId: number, schedule: Schedule): Promise<void> =>
    asJob(jobId, () => pager.prepareFor(schedule)),
};

export type WorkerApi = typeof api;

/** The library's worker is asked for few of the jobs, and so leaves out the rest. */
export function serve(known: Partial<typeof JOBS>): void {
  jobs = known as typeof JOBS;
  expose(api);
}
