import { CC, STATUS } from '../../worklet/engine/midi/numbers';
import { BEAT_MARK } from '../../worklet/protocol';
import type { Song, SongEvent } from '../instrument/song';
import type { Seconds } from '../instrument/units';
import type { Recorder } from './host-types';
import type { ProcessorLink } from './processor-link';

/** Gathers the events that the audio thread stamps while it records. */
export class TakeRecorder implements Recorder {
  firstBeat = 0;
  private events: SongEvent[] = [];
  private isRecording = false;
  /** The context's time at the take's start. The first event from an engine, its opening snapshot, tells it. */
  private startSeconds: Seconds | null = null;
  /** How much of the take earlier engines recorded. */
  private earlierSeconds: Seconds = 0;

  /** The engine cannot tell of the exclusive messages that it was sent before a take, so `exclusives` does. */
  constructor(
    private readonly processor: ProcessorLink,
    private readonly exclusives: () => number[][],
  ) {}

  get seconds(): Seconds {
    return this.secondsAt(this.processor.context.currentTime);
  }

  start(): void {
    this.events = this.exclusives().map((midi) => ({ seconds: 0, midi }));
    this.startSeconds = null;
    this.earlierSeconds = 0;
    this.isRecording = true;
    this.resend();
  }

  take(): Song {
    return { name: 'Take', events: [...this.events], seconds: this.seconds };
  }

  async stop(): Promise<Song> {
    this.isRecording = false;
    this.processor.send({ type: 'record', isOn: false });
    const endSeconds = (await this.processor.sync()) / this.processor.context.sampleRate;
    return { ...this.take(), seconds: this.secondsAt(endSeconds) };
  }

  /** `events` are in context time, and were read from `list`. */
  receive(events: SongEvent[], list: Float64Array): void {
    if (list[1] === BEAT_MARK && this.earlierSeconds === 0) this.firstBeat = list[2];
    for (const event of events) {
      this.startSeconds ??= event.seconds - this.earlierSeconds;
      this.events.push({
        ...event,
        seconds: Math.max(this.earlierSeconds, event.seconds - this.startSeconds),
      });
    }
  }

  /** Call as the engine is given up. Its notes end with it, and so they do in the take. */
  interrupt(): void {
    if (!this.isRecording) return;
    const seconds = (this.earlierSeconds = this.seconds);
    this.startSeconds = null;
    const channels = new Set(
      this.events.flatMap((event) =>
        'midi' in event ? [16 * (event.port ?? 0) + (event.midi[0] & 0x0f)] : [],
      ),
    );
    for (const channel of channels) {
      const midi = [STATUS.controller | (channel & 0x0f), CC.allSoundOff, 0];
      this.events.push({ seconds, midi, ...(channel >= 16 && { port: channel >> 4 }) });
    }
  }

  /** Lets a new engine carry the recording on. */
  resend(): void {
    if (this.isRecording) this.processor.send({ type: 'record', isOn: true });
  }

  private secondsAt(contextSeconds: Seconds): Seconds {
    const elapsed = this.startSeconds === null ? this.earlierSeconds : contextSeconds - this.startSeconds;
    return Math.max(elapsed, this.events.at(-1)?.seconds ?? 0);
  }
}
