import { codesOfMessage, encodeControls } from '../../worklet/engine/events';
import { CC, STATUS } from '../../worklet/engine/midi/numbers';
import { OWN, OWN_NOTES_CHANNEL, packOwn } from '../../worklet/engine/own-notes';
import type { KernelSet } from '../../worklet/kernels/kernels';
import type { ProcessorOptions } from '../../worklet/protocol';
import type { Patch } from '../instrument/instrument';
import { isCoreMode } from '../instrument/modes';
import type { Controls } from '../instrument/parameters';
import type { JobOptions } from '../instrument/progress';
import type { Seconds } from '../instrument/units';
import { isSamePlaying, playingOf } from '../worker/pages/playing';
import { HeldBackNotes } from './held-back-notes';
import type { SamplerHost, Threads } from './host-types';
import type { RunJob } from './jobs';
import { Listeners } from './listeners';
import { LiveChannels } from './live-channels';
import { OfflineSchedule } from './offline-schedule';
import { PatchQueue } from './patch-queue';
import { ProcessorLink, addProcessorModule } from './processor-link';
import { WantedPresets } from './wanted-presets';
import { Workers } from './workers';

/** A processor that fails again this soon, this often, would only go on failing. */
const RAPID_FAILURE_MS = 5000;
const MOST_RAPID_FAILURES = 3;

export type HostOptions = Omit<ProcessorOptions, 'kit'>;

/** An engine with its workers and its patch: all that the library needs. `SamplerHost` describes the calls. */
export class CoreHost {
  keepsTempo = false;
  readonly run: RunJob;
  readonly onReadiness: SamplerHost['onReadiness'];
  readonly onFileTrouble: SamplerHost['onFileTrouble'];
  protected readonly processor: ProcessorLink;
  protected readonly patches: PatchQueue;
  protected readonly presets = new WantedPresets();
  protected readonly channels = new LiveChannels();
  private readonly workers: Workers;
  protected readonly heldBack = new HeldBackNotes();
  /** All that has been set, for a rebuilt processor. */
  private readonly controls: Partial<Controls> = {};
  /** The newest patch's parameters, and whatever has been set since it was asked for. */
  private readonly dueControls = new WeakMap<Patch, Partial<Controls>>();
  private newestDue: Partial<Controls> = {};
  private readonly troubleListeners = new Listeners<string>();
  readonly onTrouble = this.troubleListeners.add;
  private readonly offline: OfflineSchedule | null;
  /** While a new engine has yet to be brought up to date. */
  private restart: object | null = null;
  private otherModes: KernelSet | undefined;
  private needsOtherModes = false;
  private fetchingModes: Promise<void> | undefined;
  private failuresMs: number[] = [];

  constructor(
    context: BaseAudioContext,
    protected readonly threads: Threads,
    protected options: HostOptions,
  ) {
    const workers = (this.workers = new Workers(threads));
    this.offline = context instanceof OfflineAudioContext ? new OfflineSchedule(context) : null;
    this.processor = new ProcessorLink(context, {
      onNews: (news) => this.hear?.(news),
      onFailure: () => void this.recover(),
      onSend: (message) => this.offline?.note(message),
    });
    this.run = workers.run;
    this.onReadiness = workers.readiness.add;
    this.onFileTrouble = workers.fileTrouble.add;
    this.patches = new PatchQueue((patch, options) => this.load(patch, options));
    context.addEventListener('statechange', this.playHeldBack);
  }

  get context(): BaseAudioContext {
    return this.processor.context;
  }

  get output(): AudioNode {
    return this.processor.output;
  }

  /** Disposes of itself if it fails. The engine warms up with the modes that it has by then. */
  async start(hasAllModes = false): Promise<this> {
    try {
      if (!this.context.audioWorklet)
        throw new Error('Multum needs AudioWorklet, which only https and localhost have');
      await Promise.all([
        addProcessorModule(this.context, this.threads.processorUrl),
        this.workers.kit,
        hasAllModes && this.fetchModes(),
      ]);
      await this.startEngine();
      return this;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  setPatch(patch: Patch, options?: JobOptions): Promise<void> {
    this.newestDue = { ...patch.instrument.parameters };
    if (this.keepsTempo) delete this.newestDue.tempoBpm;
    this.dueControls.set(patch, this.newestDue);
    return this.patches.request(patch, options);
  }

  setControls(values: Partial<Controls>, when?: Seconds): void {
    const frame = this.frameAt(when);
    for (const [control, value] of encodeControls(values)) this.processor.send([control, value, frame]);
    const before = playingOf(this.controls);
    this.noteControls(values);
    this.modesAsSet()?.catch((error: Error) => this.troubleListeners.tell(error.message));
    for (const id of Object.keys(values)) Reflect.deleteProperty(this.newestDue, id);
    const playing = playingOf(this.controls);
    if (!this.offline && !isSamePlaying(playing, before)) this.workers.setPlaying(playing);
  }

  midi(bytes: ArrayLike<number>, when?: Seconds): void {
    const codes = codesOfMessage(bytes);
    if (codes.length === 0) return;
    for (const code of codes) {
      if (when !== undefined) this.processor.send([code, 0, this.frameAt(when)]);
      else if (!this.isHeldBack || !this.heldBack.hold(code)) this.processor.send(code);
    }
    this.channels.follow(bytes);
    if (this.presets.follow(bytes, when !== undefined)) void this.reload();
  }

  sendOwn(events: number[]): void {
    this.processor.send(events);
    if (this.presets.follow([STATUS.noteOn | OWN_NOTES_CHANNEL, 0, 1], true)) void this.reload();
  }

  stopAll(when?: Seconds): void {
    this.heldBack.release();
    this.channels.forget([CC.sustain, CC.sostenuto]);
    this.processor.send([packOwn(OWN.stopAll, 0, 0), 0, this.frameAt(when)]);
  }

  async sync(): Promise<void> {
    await Promise.all([this.patches.idle, this.modesAsSet()]);
    if (this.offline) await this.workers.prepareFor(this.offline.schedule);
    await this.processor.sync();
  }

  dispose(): void {
    this.context.removeEventListener('statechange', this.playHeldBack);
    this.troubleListeners.clear();
    this.processor.close();
    this.output.disconnect();
    this.workers.dispose();
  }

  /** A report or a log has come. */
  protected hear?(news: Float32Array | Float64Array): void;
  /** The three steps of a restart: the engine is being given up, a new one has the controls, and it has the patch. */
  protected interrupt?(): void;
  protected resend?(): void;
  protected resume?(): void;

  private get isHeldBack(): boolean {
    return (
      this.restart !== null || (this.context.state !== 'running' && this.context instanceof AudioContext)
    );
  }

  protected readonly playHeldBack = (): void => {
    if (!this.isHeldBack) for (const code of this.heldBack.release()) this.processor.send(code);
  };

  private frameAt(when: Seconds = 0): number {
    return Math.round(when * this.context.sampleRate);
  }

  private async load(patch: Patch, options: JobOptions): Promise<void> {
    const due = this.dueControls.get(patch) ?? {};
    const playing = playingOf({ ...this.controls, ...due });
    await this.fetchingModes?.catch(() => {});
    await this.workers.load(patch, this.presets.list(patch.instrument.bank), playing, options);
    this.dueControls.delete(patch);
    if (this.patches.patch) this.channels.followInstrument(patch.instrument, this.patches.patch.instrument);
    // Only what differs, so that an edit during a recording does not put every knob into the take.
    const changed = Object.entries(due).filter(
      ([id, value]) => this.controls[id as keyof Controls] !== value,
    );
    for (const [control, value] of encodeControls(Object.fromEntries(changed))) {
      this.processor.send([control, value, 0]);
    }
    this.noteControls(due);
  }

  protected noteControls(values: Partial<Controls>): void {
    Object.assign(this.controls, values);
    this.channels.followControls(values);
  }

  protected reload(): Promise<void> {
    return this.patches.request(null).catch((error: Error) => this.troubleListeners.tell(error.message));
  }

  /** Once a mode has been set that needs them, this settles when the other modes have come. */
  private modesAsSet(): Promise<void> | undefined {
    const { modeA = 'mip-hq', q30A = false, modeB = 'mip-hq', q30B = false } = this.controls;
    this.needsOtherModes ||= !isCoreMode(modeA, q30A) || !isCoreMode(modeB, q30B);
    return this.needsOtherModes ? this.fetchModes() : undefined;
  }

  private fetchModes(): Promise<void> {
    return (this.fetchingModes ??= this.run('otherModes', undefined).then(
      (set) => this.processor.send({ type: 'modes', set: (this.otherModes = set) }),
      (error: unknown) => {
        this.fetchingModes = undefined;
        throw error;
      },
    ));
  }

  private async recover(): Promise<void> {
    const nowMs = performance.now();
    this.failuresMs = [...this.failuresMs.filter((failedMs) => nowMs - failedMs < RAPID_FAILURE_MS), nowMs];
    if (this.failuresMs.length > MOST_RAPID_FAILURES) {
      this.processor.close();
      return this.troubleListeners.tell(
        'The audio engine keeps failing, and has been stopped. Reload the page to try again.',
      );
    }
    this.interrupt?.();
    await this.restartEngine();
    this.troubleListeners.tell('The audio engine failed, and has been restarted with the same instrument.');
  }

  private async startEngine(): Promise<void> {
    const { options, context, workers } = this;
    const { budgetBytes } = options;
    const ports = this.processor.open({
      ...options,
      kit: { ...(await workers.kit), otherModes: this.otherModes },
    });
    await workers.connect(ports, { sampleRate: context.sampleRate, budgetBytes, isRealTime: !this.offline });
  }

  protected async restartEngine(): Promise<void> {
    const restart = (this.restart = {});
    await this.startEngine();
    for (const [control, value] of encodeControls(this.controls)) this.processor.send([control, value, 0]);
    this.resend?.();
    // An engine forgets programs and some controllers as it takes an instrument, so these come after that.
    void this.reload().then(() => {
      if (this.restart !== restart) return;
      for (const code of this.channels.describe(this.presets.choices)) this.processor.send(code);
      this.restart = null;
      this.playHeldBack();
      this.resume?.();
    });
  }
}
