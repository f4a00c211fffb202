import type { Song, SongEvent } from '../instrument/song';
import type { Seconds } from '../instrument/units';
import type { Recorder } from './host-types';
import type { ProcessorLink } from './processor-link';

/** Gathers the events that the audio thread stamps while it records. */
export class TakeRecorder implements Recorder {
  private events: SongEvent[] = [];
  private isRecording = false;
  /** A take's first event is its opening snapshot, which marks its start. */
  private startSeconds: Seconds | null = null;

  constructor(
    private readonly processor: ProcessorLink,
    private readonly context: BaseAudioContext,
  ) {}

  start(): void {
    this.events = [];
    this.startSeconds = null;
    this.isRecording = true;
    this.resend();
  }

  take(): Song {
    return this.takeUntil(this.context.currentTime);
  }

  async stop(): Promise<Song> {
    this.isRecording = false;
    this.processor.send({ type: 'record', isOn: false });
    return this.takeUntil((await this.processor.sync()) / this.context.sampleRate);
  }

  /** `events` are in context time. */
  receive(events: SongEvent[]): void {
    for (const event of events) {
      this.startSeconds ??= event.seconds;
      this.events.push({ ...event, seconds: event.seconds - this.startSeconds });
    }
  }

  /** Lets a new engine carry the recording on. */
  resend(): void {
    if (this.isRecording) this.processor.send({ type: 'record', isOn: true });
  }

  private takeUntil(contextSeconds: Seconds): Song {
    const elapsed = contextSeconds - (this.startSeconds ?? contextSeconds);
    return {
      name: 'Take',
      events: [...this.events],
      seconds: Math.max(elapsed, this.events.at(-1)?.seconds ?? 0),
    };
  }
}
