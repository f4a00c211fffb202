import { expose } from 'comlink';
import type { Frames, Seconds } from '../src/instrument/units';
import { CONTROL } from './engine/controls';
import { Engine } from './engine/engine';
import { EVENT_FIELDS, isMidi, portOf, type EventSink } from './engine/events';
import { describePort } from './engine/midi/snapshot';
import { Metronome } from './engine/time/metronome';
import { EventLog } from './event-log';
import { PageLink } from './page-link';
import {
  BEAT_MARK,
  LOG_KIND,
  type Command,
  type ProcessorOptions,
  type Start,
  type ToProcessor,
} from './protocol';
import { rehearse } from './rehearsal';
import { withTiming } from './rehearsal-timing';
import { Reporter } from './reporter';
import { inTurns } from './turns';

const REPORT_INTERVAL: Seconds = 1 / 30;
/** A worklet's only clock ticks in milliseconds, so the load is an average over sampled quanta. */
const QUANTA_PER_TIMING = 5;
const LOAD_SMOOTHING = 0.02;

/** An engine, with the messages that go to it and come from it. */
export class Player implements EventSink {
  readonly engine: Engine;
  private readonly metronome: Metronome;
  private readonly reporter: Reporter;
  private readonly takeLog: EventLog;
  private readonly songLog: EventLog;
  private readonly playedLog: EventLog;
  private readonly reportFrames: Frames = Math.round(REPORT_INTERVAL * sampleRate) | 0;
  private framesToReport: Frames = 0;
  private quantaToTiming = 0;
  private isReporting = false;
  private isRecording = false;
  private libraryPort: MessagePort | null = null;
  private pageLink: PageLink | null = null;
  /** What has arrived during the rehearsal; `null` at any other time. */
  private heldMessages: ToProcessor[] | null = null;

  constructor(
    { kit, ...options }: ProcessorOptions,
    private readonly port: MessagePort,
    private readonly onDisposed: () => void,
  ) {
    this.engine = new Engine(kit, { sampleRate, ...options });
    this.engine.clock.frame = currentFrame;
    this.reporter = new Reporter(this.engine);
    this.takeLog = new EventLog(LOG_KIND.take, this.engine.clock, this.port);
    this.songLog = new EventLog(LOG_KIND.song, this.engine.clock, this.port);
    this.playedLog = new EventLog(LOG_KIND.played, this.engine.clock, this.port);
    this.metronome = new Metronome(this.engine.clock, this.engine.monitor.limiter.delay);
    this.port.onmessage = ({ data }: MessageEvent<ToProcessor>) => this.receive(data);
  }

  /** A browser may leave out an output that nothing listens to. */
  render(left: Float32Array, right: Float32Array, click: Float32Array | undefined): void {
    const { engine, reporter } = this;
    if (this.heldMessages) return;
    // A browser skips a node while nothing listens to it.
    if (currentFrame > engine.clock.frame) engine.clock.frame = currentFrame;
    if (this.isReporting && --this.quantaToTiming < 0) {
      this.quantaToTiming = QUANTA_PER_TIMING - 1;
      const startMs = Date.now();
      engine.render(left, right);
      const load = ((Date.now() - startMs) * sampleRate) / (1000 * left.length);
      reporter.load += LOAD_SMOOTHING * (Math.min(4, Math.max(0, load)) - reporter.load);
    } else engine.render(left, right);
    if (click) this.metronome.render(left, right, click);
    this.pageLink?.sendRequests();

    this.framesToReport -= left.length;
    if (this.framesToReport <= 0) {
      this.framesToReport = this.reportFrames;
      this.takeLog.flush();
      this.songLog.flush();
      this.playedLog.flush();
      if (this.isReporting) this.port.postMessage(reporter.report());
    }
  }

  /** Hears the live input: the player on its first port, and the looper on the others. */
  handle(code: number, value: number): void {
    if (this.isRecording) this.takeLog.handle(code, value);
    if (portOf(code) > 0) this.engine.song.listener?.handle(code, 0);
    else if (isMidi(code) && this.engine.looper.isRunning) this.playedLog.handle(code, 0);
  }

  private receive(message: ToProcessor): void {
    if (this.heldMessages) this.heldMessages.push(message);
    else if (typeof message === 'number') this.engine.queue.push(message, 0, 0);
    else if (Array.isArray(message)) this.schedule(message);
    else this.obey(message);
  }

  private schedule(events: number[]): void {
    const { clock, queue } = this.engine;
    // The clock stands still while the node is skipped, and a note's length counts from now.
    if (currentFrame > clock.frame) clock.frame = currentFrame;
    for (let at = 0; at < events.length; at += EVENT_FIELDS)
      queue.push(events[at], events[at + 1], events[at + 2]);
  }

  private start({ workerPorts, ownPorts: [sender, receiver], zones }: Start): void {
    const rehearsal = inTurns(
      withTiming(rehearse(this.engine, this.reporter, zones), this.engine, this.metronome),
    );
    const held = (this.heldMessages = []);
    this.libraryPort = workerPorts.library;
    this.pageLink = new PageLink(this.engine.pool, workerPorts.pages);
    receiver.onmessage = () => {
      if (!rehearsal.next().done) return sender.postMessage(null);
      receiver.onmessage = null;
      receiver.close();
      expose(this.engine.library, workerPorts.library);
      this.engine.live.listener = this;
      this.heldMessages = null;
      for (const message of held) this.receive(message);
    };
    sender.postMessage(null);
  }

  private obey(command: Command): void {
    const { engine } = this;
    switch (command.type) {
      case 'start':
        return this.start(command);
      case 'song':
        return engine.sequencer.setSong(command.events, command.length);
      case 'seek':
        return engine.sequencer.seek(command.cue);
      case 'loop':
        return engine.sequencer.setLoop(command.passage);
      case 'play':
        return engine.sequencer.play();
      case 'pause':
        return engine.sequencer.pause();
      case 'mute':
        return engine.sequencer.mute(command.channels);
      case 'cycle':
        return engine.looper.setCycle(command.cycle);
      case 'metronome':
        return this.metronome.set(command.settings);
      case 'run':
        engine.clock.restartAt(command.fromBeat);
        return engine.looper.start();
      case 'beat':
        if (!engine.looper.isRunning && !engine.sequencer.isPlaying) engine.clock.restartAt(command.fromBeat);
        return;
      case 'halt':
        return engine.looper.stop();
      case 'panic':
        return engine.panic();
      case 'record':
        return this.record(command.isOn);
      case 'report':
        this.isReporting = command.isOn;
        engine.song.listener = command.isOn ? this.songLog : null;
        return;
      case 'sync':
        this.takeLog.flush();
        this.playedLog.flush();
        return this.port.postMessage(engine.clock.frame);
      case 'dispose':
        this.libraryPort?.close();
        this.pageLink?.close();
        this.port.onmessage = null;
        this.port.close();
        return this.onDisposed();
    }
  }

  private record(isOn: boolean): void {
    const { engine, takeLog } = this;
    const { live, looper, controls, library } = engine;
    // What was sent before this command belongs before it.
    engine.queue.dispatch(live);
    this.isRecording = isOn;
    if (!isOn) return;
    takeLog.handle(BEAT_MARK, 0);
    controls.values.forEach((value, control) => control !== CONTROL.blind && takeLog.handle(control, value));
    live.ports.slice(0, 1 + (looper.isRunning ? looper.portCount : 0)).forEach((port, index) => {
      port.triggers.restartTurns();
      describePort(port, library.setup.defaultKeySwitch, {
        handle: (code) => takeLog.handle((index << 24) | code, 0),
      });
    });
  }
}
