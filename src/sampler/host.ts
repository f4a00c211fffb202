import { codesOfMessage, encodeControls, EventDecoder } from '../../worklet/engine/events';
import { CC, STATUS } from '../../worklet/engine/midi/numbers';
import { OWN, OWN_NOTES_CHANNEL, packOwn } from '../../worklet/engine/own-notes';
import { LOOKING_AHEAD } from '../../worklet/engine/output/limiter';
import { LOG_KIND, type ProcessorOptions } from '../../worklet/protocol';
import type { Patch } from '../instrument/instrument';
import type { Controls } from '../instrument/parameters';
import type { JobOptions } from '../instrument/progress';
import type { SongEvent } from '../instrument/song';
import type { Seconds } from '../instrument/units';
import { isSamePlaying, playingOf } from '../worker/pages/playing';
import { HeldBackNotes } from './held-back-notes';
import type { SamplerHost, Telemetry, Threads } from './host-types';
import type { RunJob } from './jobs';
import { Listeners } from './listeners';
import { LiveChannels } from './live-channels';
import { OfflineSchedule } from './offline-schedule';
import { PatchQueue } from './patch-queue';
import { ProcessorLink, addProcessorModule } from './processor-link';
import { TakeRecorder } from './recorder';
import { readTelemetry } from './telemetry';
import type { Timing } from './timing';
import { SongTransport } from './transport';
import { WantedPresets } from './wanted-presets';
import { Workers } from './workers';

/** A processor that fails again this soon, this often, would only go on failing. */
const RAPID_FAILURE_MS = 5000;
const MOST_RAPID_FAILURES = 3;

/** Of a host that looks ahead. */
export const LIMITER_DELAY: Seconds = LOOKING_AHEAD.lookAhead;

type HostOptions = Omit<ProcessorOptions, 'kit'>;

class Host implements SamplerHost {
  readonly transport: SongTransport;
  readonly recorder: TakeRecorder;
  readonly timing: Timing;
  keepsTempo = false;
  readonly run: RunJob;
  readonly onReadiness: SamplerHost['onReadiness'];
  readonly onFileTrouble: SamplerHost['onFileTrouble'];
  private readonly processor: ProcessorLink;
  private readonly patches: PatchQueue;
  private readonly presets = new WantedPresets();
  private readonly channels = new LiveChannels();
  private readonly workers: Workers;
  private readonly heldBack = new HeldBackNotes();
  /** All that has been set, for a rebuilt processor. */
  private readonly controls: Partial<Controls> = {};
  /** The newest patch's parameters, and whatever has been set since it was asked for. */
  private readonly dueControls = new WeakMap<Patch, Partial<Controls>>();
  private newestDue: Partial<Controls> = {};
  private readonly telemetryListeners = new Listeners<Telemetry>();
  private readonly troubleListeners = new Listeners<string>();
  readonly onTrouble = this.troubleListeners.add;
  private readonly playedListeners = new Listeners<Float64Array>();
  private readonly lossListeners = new Listeners<undefined>();
  private readonly restartListeners = new Listeners<undefined>();
  private readonly offline: OfflineSchedule | null;
  private readonly decoders = Object.values(LOG_KIND).map(() => new EventDecoder());
  private songEvents: SongEvent[] = [];
  /** While a new engine has yet to be brought up to date. */
  private restart: object | null = null;
  private failuresMs: number[] = [];

  constructor(
    context: BaseAudioContext,
    private readonly threads: Threads,
    private options: HostOptions,
  ) {
    const workers = (this.workers = new Workers(threads));
    this.offline = context instanceof OfflineAudioContext ? new OfflineSchedule(context) : null;
    this.processor = new ProcessorLink(context, {
      onReport: (report) => this.telemetryListeners.tell(readTelemetry(report, this.songEvents.splice(0))),
      onLog: (kind, list) => this.receive(kind, list),
      onFailure: () => void this.recover(),
      onSend: (message) => this.offline?.note(message),
    });
    this.run = workers.run;
    this.onReadiness = workers.readiness.add;
    this.onFileTrouble = workers.fileTrouble.add;
    this.patches = new PatchQueue((patch, options) => this.load(patch, options));
    this.recorder = new TakeRecorder(this.processor, () => this.channels.exclusives);
    this.transport = new SongTransport(this.processor, async (song) => {
      this.presets.song = song;
      if (this.patches.patch?.instrument.bank) await this.patches.request(null);
    });
    this.timing = {
      send: (command) => this.processor.send(command),
      prepare: (song) => void (this.presets.followLoop(song) && this.reload()),
      describeChannels: () => this.channels.describe(this.presets.choices),
      onPlayed: this.playedListeners.add,
      flush: () => this.processor.sync(),
      onLost: this.lossListeners.add,
      onRestart: this.restartListeners.add,
    };
    context.addEventListener('statechange', this.playHeldBack);
  }

  get context(): BaseAudioContext {
    return this.processor.context;
  }

  get output(): AudioNode {
    return this.processor.output;
  }

  get dryOutput(): AudioNode {
    return this.processor.dryOutput;
  }

  get clickOutput(): AudioNode {
    return this.processor.clickOutput;
  }

  async start(): Promise<void> {
    await Promise.all([addProcessorModule(this.context, this.threads.processorUrl), this.workers.kit]);
    await this.startEngine();
  }

  async moveTo(context: BaseAudioContext, budgetBytes: number): Promise<void> {
    await addProcessorModule(context, this.threads.processorUrl);
    this.recorder.interrupt();
    this.context.removeEventListener('statechange', this.playHeldBack);
    context.addEventListener('statechange', this.playHeldBack);
    this.processor.moveTo(context);
    this.options = { ...this.options, budgetBytes };
    await this.restartEngine();
  }

  setPatch(patch: Patch, options?: JobOptions): Promise<void> {
    this.newestDue = { ...patch.instrument.parameters };
    if (this.keepsTempo) delete this.newestDue.tempoBpm;
    this.dueControls.set(patch, this.newestDue);
    return this.patches.request(patch, options);
  }

  reloadFiles(): Promise<void> {
    return this.patches.request(null);
  }

  setControls(values: Partial<Controls>, when?: Seconds): void {
    const frame = this.frameAt(when);
    for (const [control, value] of encodeControls(values)) this.processor.send([control, value, frame]);
    const before = playingOf(this.controls);
    this.noteControls(values);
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

  panic(): void {
    this.heldBack.release();
    this.channels.forget([CC.sustain, CC.sostenuto]);
    this.processor.send({ type: 'panic' });
  }

  async sync(): Promise<void> {
    await this.patches.idle;
    if (this.offline) await this.workers.prepareFor(this.offline.schedule);
    await this.processor.sync();
  }

  onTelemetry(listener: (telemetry: Telemetry) => void): () => void {
    const remove = this.telemetryListeners.add(listener);
    this.askForReports();
    return () => {
      remove();
      this.askForReports();
    };
  }

  dispose(): void {
    this.context.removeEventListener('statechange', this.playHeldBack);
    this.troubleListeners.clear();
    this.processor.close();
    this.output.disconnect();
    this.workers.dispose();
  }

  private get isHeldBack(): boolean {
    return (
      this.restart !== null || (this.context.state !== 'running' && this.context instanceof AudioContext)
    );
  }

  private readonly playHeldBack = (): void => {
    if (!this.isHeldBack) for (const code of this.heldBack.release()) this.processor.send(code);
  };

  private frameAt(when: Seconds = 0): number {
    return Math.round(when * this.context.sampleRate);
  }

  private async load(patch: Patch, options: JobOptions): Promise<void> {
    const due = this.dueControls.get(patch) ?? {};
    const playing = playingOf({ ...this.controls, ...due });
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

  private noteControls(values: Partial<Controls>): void {
    Object.assign(this.controls, values);
    this.channels.followControls(values);
  }

  private reload(): Promise<void> {
    return this.patches.request(null).catch((error: Error) => this.troubleListeners.tell(error.message));
  }

  private askForReports(): void {
    this.processor.send({ type: 'report', isOn: !this.telemetryListeners.isEmpty });
  }

  private receive(kind: number, list: Float64Array): void {
    if (kind === LOG_KIND.played) return this.playedListeners.tell(list);
    const events = this.decoders[kind].decode(list, this.context.sampleRate);
    if (kind === LOG_KIND.take) return this.recorder.receive(events, list);
    this.songEvents.push(...events);
    for (const event of events) if ('control' in event) this.noteControls({ [event.control]: event.value });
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
    this.recorder.interrupt();
    await this.restartEngine();
    this.troubleListeners.tell('The audio engine failed, and has been restarted with the same instrument.');
  }

  private async startEngine(): Promise<void> {
    const { options, context, workers } = this;
    const { budgetBytes } = options;
    const ports = this.processor.open({ ...options, kit: await workers.kit });
    await workers.connect(ports, { sampleRate: context.sampleRate, budgetBytes, isRealTime: !this.offline });
  }

  private async restartEngine(): Promise<void> {
    const restart = (this.restart = {});
    this.lossListeners.tell(undefined);
    await this.startEngine();
    for (const [control, value] of encodeControls(this.controls)) this.processor.send([control, value, 0]);
    this.transport.resend();
    this.recorder.resend();
    this.askForReports();
    // An engine forgets programs and some controllers as it takes an instrument, so these come after that.
    void this.reload().then(() => {
      if (this.restart !== restart) return;
      for (const code of this.timing.describeChannels()) this.processor.send(code);
      this.restart = null;
      this.playHeldBack();
      this.restartListeners.tell(undefined);
    });
  }
}

export async function createHost(
  context: BaseAudioContext,
  threads: Threads,
  options: HostOptions,
): Promise<SamplerHost> {
  if (!context.audioWorklet)
    throw new Error('Multum needs AudioWorklet, which only https and localhost have');
  const host = new Host(context, threads, options);
  try {
    await host.start();
  } catch (error) {
    host.dispose();
    throw error;
  }
  return host;
}
