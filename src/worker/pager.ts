// The worker's part in playing: it takes patches, and answers the audio thread's requests for pages.
import { wrap } from 'comlink';
import type { Library } from '../../worklet/engine/library/library';
import type { WorkerPorts } from '../../worklet/protocol';
import type { Patch } from '../instrument/instrument';
import type { Hertz } from '../instrument/units';
import type { JobContext } from './job-context';
import { startPaging, type PagingOptions } from './pages';
import type { PatchLoader } from './pages/patch-loader';
import type { Playing } from './pages/playing';
import type { Schedule } from './pages/survey';

export interface EngineSettings {
  sampleRate: Hertz;
  budgetBytes: number;
  isRealTime: boolean;
}

export class Pager {
  private loader!: PatchLoader;
  private sampleRate: Hertz = 0;
  private ports: WorkerPorts | undefined;
  private onEngineReplaced: (() => void) | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private playing!: Playing;

  constructor(private readonly shared: Pick<PagingOptions, 'kernels' | 'context' | 'onReadiness'>) {}

  /** The ports lead to a new, empty engine. */
  connect(ports: WorkerPorts, settings: EngineSettings): void {
    this.ports?.library.close();
    this.ports?.pages.close();
    this.ports = ports;
    const returning: ((parcel: ArrayBuffer) => void)[] = [];
    const { loader, server } = startPaging({
      ...this.shared,
      ...settings,
      library: wrap<Library>(ports.library),
      prepares: settings.isRealTime ? 'first' : 'all',
      deliver(parcel) {
        ports.pages.postMessage(parcel, [parcel]);
        return new Promise((resolve) => returning.push(resolve));
      },
    });
    ports.pages.onmessage = ({ data }: MessageEvent<ArrayBuffer | Int32Array>) =>
      data instanceof ArrayBuffer ? returning.shift()?.(data) : server.request(data);
    this.loader = loader;
    this.sampleRate = settings.sampleRate;
    this.onEngineReplaced?.();
  }

  load(patch: Patch, presets: number[], playing: Playing, context: JobContext): Promise<void> {
    this.playing = playing;
    return this.inTurn(() => {
      const { loader } = this;
      const step: JobContext['step'] = (progress) =>
        loader === this.loader
          ? context.step(progress)
          : Promise.reject(new Error('The engine was replaced'));
      return loader.load(patch, presets, this.playing, { ...context, step });
    });
  }

  /** Of the turns of a knob that pile up, only the last does any work. */
  setPlaying(playing: Playing): Promise<void> {
    this.playing = playing;
    return this.inTurn(() => this.loader.setPlaying(this.playing));
  }

  /** Resolves once the engine has every page that it will need for these events. */
  prepareFor(schedule: Schedule): Promise<void> {
    return this.inTurn(async () => {
      if (this.loader.isWhole) return;
      const { surveyPages } = await import('./pages/survey');
      await this.loader.keepOnly(await surveyPages(this.loader.loaded, this.sampleRate, schedule));
    });
  }

  /** An engine that is lost in mid-work never answers, so the work starts again on its successor. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    const attempt = (): Promise<void> =>
      new Promise<void>((resolve, reject) => {
        this.onEngineReplaced = () => {
          const { loader } = this;
          const done = work();
          const settle = (): unknown => loader === this.loader && done.then(resolve, reject);
          done.then(settle, settle);
        };
        this.onEngineReplaced();
      }).finally(() => (this.onEngineReplaced = undefined));
    const done = this.turn.then(attempt);
    this.turn = done.catch(() => {});
    return done;
  }
}
