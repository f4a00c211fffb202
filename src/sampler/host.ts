import { codeOfMessage, decodeEvents, encodeControls } from '../../worklet/engine/events';
import { LOG_KIND } from '../../worklet/protocol';
import type { Patch } from '../instrument/instrument';
import type { Controls } from '../instrument/parameters';
import type { JobOptions } from '../instrument/progress';
import type { SongEvent } from '../instrument/song';
import type { Seconds } from '../instrument/units';
import { HeldBackNotes } from './held-back-notes';
import type { SamplerHost, Telemetry, Threads } from './host-types';
import type { RunJob } from './jobs';
import { PatchQueue } from './patch-queue';
import { ProcessorLink, addProcessorModule } from './processor-link';
import { TakeRecorder } from './recorder';
import { readTelemetry } from './telemetry';
import { SongTransport } from './transport';
import { WantedPresets } from './wanted-presets';
import { WorkerLink } from './worker-link';

/** A processor that fails again this soon, this often, would only go on failing. */
const RAPID_FAILURE_MS = 5000;
const MOST_RAPID_FAILURES = 3;

class Host implements SamplerHost {
  readonly output: AudioNode;
  readonly transport: SongTransport;
  readonly recorder: TakeRecorder;
  readonly run: RunJob;
  private readonly processor: ProcessorLink;
  private readonly patches: PatchQueue;
  private readonly presets = new WantedPresets();
  private readonly heldBack = new HeldBackNotes();
  /** All that has been set, for a rebuilt processor. */
  private readonly controls: Partial<Controls> = {};
  /** The newest patch's parameters, and whatever has been set since it was asked for. */
  private readonly dueControls = new WeakMap<Patch, Partial<Controls>>();
  private newestDue: Partial<Controls> = {};
  private readonly telemetryListeners = new Set<(telemetry: Telemetry) => void>();
  private readonly troubleListeners = new Set<(message: string) => void>();
  private songEvents: SongEvent[] = [];
  private failuresMs: number[] = [];

  constructor(
    readonly context: BaseAudioContext,
    private readonly worker: WorkerLink,
  ) {
    this.processor = new ProcessorLink(context, {
      onReport: (report) => this.publish(readTelemetry(report, this.songEvents.splice(0))),
      onLog: (kind, list) => this.receive(kind, decodeEvents(list, context.sampleRate)),
      onFailure: () => void this.recover(),
    });
    this.output = this.processor.output;
    this.run = worker.run;
    this.patches = new PatchQueue((patch, options) => this.load(patch, options));
    this.recorder = new TakeRecorder(this.processor, context);
    this.transport = new SongTransport(this.processor, context.sampleRate, async (song) => {
      this.presets.song = song;
      if (this.patches.patch?.instrument.bank) await this.patches.request(null);
    });
    context.addEventListener('statechange', this.playHeldBack);
  }

  async startEngine(): Promise<void> {
    await this.worker.connect(this.processor.open(await this.worker.kit));
  }

  setPatch(patch: Patch, options?: JobOptions): Promise<void> {
    this.newestDue = { ...patch.instrument.parameters };
    this.dueControls.set(patch, this.newestDue);
    return this.patches.request(patch, options);
  }

  setControls(values: Partial<Controls>, when?: Seconds): void {
    const frame = this.frameAt(when);
    for (const [control, value] of encodeControls(values)) this.processor.send([control, value, frame]);
    Object.assign(this.controls, values);
    for (const id of Object.keys(values)) Reflect.deleteProperty(this.newestDue, id);
  }

  midi(bytes: ArrayLike<number>, when?: Seconds): void {
    const code = codeOfMessage(bytes);
    if (code === null) return;
    if (when !== undefined) this.processor.send([code, 0, this.frameAt(when)]);
    else if (!this.isHeldBack || !this.heldBack.hold(code)) this.processor.send(code);
    if (this.presets.follow(bytes, when !== undefined)) this.reload();
  }

  panic(): void {
    this.heldBack.release();
    this.processor.send({ type: 'panic' });
  }

  async sync(): Promise<void> {
    await this.patches.idle;
    await this.processor.sync();
  }

  onTelemetry(listener: (telemetry: Telemetry) => void): () => void {
    this.telemetryListeners.add(listener);
    this.askForReports();
    return () => {
      this.telemetryListeners.delete(listener);
      this.askForReports();
    };
  }

  onTrouble(listener: (message: string) => void): () => void {
    this.troubleListeners.add(listener);
    return () => this.troubleListeners.delete(listener);
  }

  dispose(): void {
    this.context.removeEventListener('statechange', this.playHeldBack);
    this.troubleListeners.clear();
    this.processor.close();
    this.output.disconnect();
    this.worker.dispose();
  }

  private get isHeldBack(): boolean {
    return this.context.state !== 'running' && this.context instanceof AudioContext;
  }

  private readonly playHeldBack = (): void => {
    if (!this.isHeldBack) for (const code of this.heldBack.release()) this.processor.send(code);
  };

  private frameAt(when: Seconds = 0): number {
    return Math.round(when * this.context.sampleRate);
  }

  private async load(patch: Patch, options: JobOptions): Promise<void> {
    await this.worker.load(patch, this.presets.list(patch.instrument.bank), options);
    const due = this.dueControls.get(patch) ?? {};
    this.dueControls.delete(patch);
    // Only what differs, so that an edit during a recording does not put every knob into the take.
    const changed = Object.entries(due).filter(
      ([id, value]) => this.controls[id as keyof Controls] !== value,
    );
    for (const [control, value] of encodeControls(Object.fromEntries(changed))) {
      this.processor.send([control, value, 0]);
    }
    Object.assign(this.controls, due);
  }

  private reload(): void {
    this.patches.request(null).catch((error: Error) => this.report(error.message));
  }

  private askForReports(): void {
    this.processor.send({ type: 'report', isOn: this.telemetryListeners.size > 0 });
  }

  private publish(telemetry: Telemetry): void {
    for (const listener of this.telemetryListeners) listener(telemetry);
  }

  private receive(kind: number, events: SongEvent[]): void {
    if (kind === LOG_KIND.take) return this.recorder.receive(events);
    this.songEvents.push(...events);
    for (const event of events)
      if ('control' in event) Object.assign(this.controls, { [event.control]: event.value });
  }

  private report(message: string): void {
    for (const listener of this.troubleListeners) listener(message);
  }

  private async recover(): Promise<void> {
    const nowMs = performance.now();
    this.failuresMs = [...this.failuresMs.filter((failedMs) => nowMs - failedMs < RAPID_FAILURE_MS), nowMs];
    if (this.failuresMs.length > MOST_RAPID_FAILURES) {
      this.processor.close();
      return this.report(
        'The audio engine keeps failing, and has been stopped. Reload the page to try again.',
      );
    }
    await this.startEngine();
    for (const [control, value] of encodeControls(this.controls)) this.processor.send([control, value, 0]);
    this.transport.resend();
    this.recorder.resend();
    this.askForReports();
    this.reload();
    this.report('The audio engine failed, and has been restarted with the same instrument.');
  }
}

export async function createHost(context: BaseAudioContext, threads: Threads): Promise<SamplerHost> {
  if (!context.audioWorklet)
    throw new Error('Multum needs AudioWorklet, which only https and localhost have');
  const worker = new WorkerLink(threads.createWorker());
  const host = new Host(context, worker);
  try {
    await Promise.all([addProcessorModule(context, threads.processorUrl), worker.kit]);
    await host.startEngine();
  } catch (error) {
    host.dispose();
    throw error;
  }
  return host;
}
