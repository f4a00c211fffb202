import type { Frames, Seconds } from '../src/instrument/units';
import { CorePlayer } from './core-player';
import { CONTROL } from './engine/controls';
import type { Engine } from './engine/engine';
import { isMidi, portOf, type EventSink } from './engine/events';
import { describePort } from './engine/midi/snapshot';
import { Metronome } from './engine/time/metronome';
import { EventLog } from './event-log';
import { BEAT_MARK, LOG_KIND, type Command, type Start } from './protocol';
import { withTiming } from './rehearsal-timing';
import { Reporter } from './reporter';

const REPORT_INTERVAL: Seconds = 1 / 30;
/** A worklet's only clock ticks in milliseconds, so the load is an average over sampled quanta. */
const QUANTA_PER_TIMING = 5;
const LOAD_SMOOTHING = 0.02;

/** The page's player: it also runs songs, loops and the metronome, records, and reports. */
export class Player extends CorePlayer<Engine> implements EventSink {
  private readonly metronome = new Metronome(this.engine.clock, this.engine.monitor.limiter.delay);
  private readonly reporter = new Reporter(this.engine);
  private readonly takeLog = new EventLog(LOG_KIND.take, this.engine.clock, this.port);
  private readonly songLog = new EventLog(LOG_KIND.song, this.engine.clock, this.port);
  private readonly playedLog = new EventLog(LOG_KIND.played, this.engine.clock, this.port);
  private readonly reportFrames: Frames = Math.round(REPORT_INTERVAL * sampleRate) | 0;
  private framesToReport: Frames = 0;
  private quantaToTiming = 0;
  private isReporting = false;
  private isRecording = false;

  /** Hears the live input: the player on its first port, and the looper on the others. */
  handle(code: number, value: number): void {
    if (this.isRecording) this.takeLog.handle(code, value);
    if (portOf(code) > 0) this.engine.song.listener?.handle(code, 0);
    else if (isMidi(code) && this.engine.looper.isRunning) this.playedLog.handle(code, 0);
  }

  /** A browser may leave out an output that nothing listens to. */
  protected override render(outputs: Float32Array[][]): void {
    const { engine, reporter } = this;
    const { dryTap } = engine.monitor;
    const left = outputs[0][0];
    const right = outputs[0][1];
    const click = outputs[2]?.[0];
    dryTap.isOn = outputs[1].length > 0;
    if (this.isReporting && --this.quantaToTiming < 0) {
      this.quantaToTiming = QUANTA_PER_TIMING - 1;
      const startMs = Date.now();
      engine.render(left, right);
      const load = ((Date.now() - startMs) * sampleRate) / (1000 * left.length);
      reporter.load += LOAD_SMOOTHING * (Math.min(4, Math.max(0, load)) - reporter.load);
    } else engine.render(left, right);
    if (click) this.metronome.render(left, right, click);
    if (dryTap.isOn) dryTap.copyTo(outputs[1]);

    this.framesToReport -= left.length;
    if (this.framesToReport <= 0) {
      this.framesToReport = this.reportFrames;
      this.takeLog.flush();
      this.songLog.flush();
      this.playedLog.flush();
      if (this.isReporting) this.port.postMessage(reporter.report());
    }
  }

  protected override *rehearsal(zones: Start['zones']): Generator<void> {
    const steps = withTiming(super.rehearsal(zones), this.engine, this.metronome);
    while (!steps.next().done) {
      this.reporter.report();
      yield;
    }
    this.engine.live.listener = this;
  }

  protected override obey(command: Command): void {
    const { engine } = this;
    switch (command.type) {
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
    }
    super.obey(command);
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
