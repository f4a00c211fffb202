import { EventDecoder } from '../../worklet/engine/events';
import { CC } from '../../worklet/engine/midi/numbers';
import { LOOKING_AHEAD } from '../../worklet/engine/output/limiter';
import { LOG, LOG_KIND } from '../../worklet/protocol';
import type { SongEvent } from '../instrument/song';
import type { Seconds } from '../instrument/units';
import { CoreHost } from './core-host';
import type { SamplerHost, Telemetry } from './host-types';
import { Listeners } from './listeners';
import { addProcessorModule } from './processor-link';
import { TakeRecorder } from './recorder';
import { readTelemetry } from './telemetry';
import type { Timing } from './timing';
import { SongTransport } from './transport';

/** Of a host that looks ahead. */
export const LIMITER_DELAY: Seconds = LOOKING_AHEAD.lookAhead;

/** The page's host: it also has songs, loops, takes and reports, and can move to another context. */
export class Host extends CoreHost implements SamplerHost {
  private readonly telemetryListeners = new Listeners<Telemetry>();
  private readonly playedListeners = new Listeners<Float64Array>();
  private readonly lossListeners = new Listeners<undefined>();
  private readonly restartListeners = new Listeners<undefined>();
  private readonly decoders = Object.values(LOG_KIND).map(() => new EventDecoder());
  private readonly songEvents: SongEvent[] = [];
  readonly recorder = new TakeRecorder(this.processor, () => this.channels.exclusives);
  readonly transport = new SongTransport(this.processor, async (song) => {
    this.presets.song = song;
    if (this.patches.patch?.instrument.bank) await this.patches.request(null);
  });
  readonly timing: Timing = {
    send: (command) => this.processor.send(command),
    prepare: (song) => void (this.presets.followLoop(song) && this.reload()),
    describeChannels: () => this.channels.describe(this.presets.choices),
    onPlayed: this.playedListeners.add,
    flush: () => this.processor.sync(),
    onLost: this.lossListeners.add,
    onRestart: this.restartListeners.add,
  };

  get dryOutput(): AudioNode {
    return this.processor.dryOutput;
  }

  get clickOutput(): AudioNode {
    return this.processor.clickOutput;
  }

  async moveTo(context: BaseAudioContext, budgetBytes: number): Promise<void> {
    await addProcessorModule(context, this.threads.processorUrl);
    this.interrupt();
    this.context.removeEventListener('statechange', this.playHeldBack);
    context.addEventListener('statechange', this.playHeldBack);
    this.processor.moveTo(context);
    this.options = { ...this.options, budgetBytes };
    await this.restartEngine();
  }

  reloadFiles(): Promise<void> {
    return this.patches.request(null);
  }

  panic(): void {
    this.heldBack.release();
    this.channels.forget([CC.sustain, CC.sostenuto]);
    this.processor.send({ type: 'panic' });
  }

  onTelemetry(listener: (telemetry: Telemetry) => void): () => void {
    const remove = this.telemetryListeners.add(listener);
    this.askForReports();
    return () => {
      remove();
      this.askForReports();
    };
  }

  protected override hear(news: Float32Array | Float64Array): void {
    if (news instanceof Float32Array)
      this.telemetryListeners.tell(readTelemetry(news, this.songEvents.splice(0)));
    else this.receive(news[LOG.kind], news.subarray(LOG.fields, LOG.fields + news[LOG.length]));
  }

  protected override interrupt(): void {
    this.recorder.interrupt();
    this.lossListeners.tell(undefined);
  }

  protected override resend(): void {
    this.transport.resend();
    this.recorder.resend();
    this.askForReports();
  }

  protected override resume(): void {
    this.restartListeners.tell(undefined);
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
}
