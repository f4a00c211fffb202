import type { ToProcessor } from '../../worklet/protocol';
import type { Frames } from '../instrument/units';
import type { Schedule } from '../worker/pages/survey';

/** All the events that the engine of an offline context has been sent. The worker tells from them which pages it needs. */
export class OfflineSchedule {
  private readonly events: number[] = [];

  constructor(private readonly context: OfflineAudioContext) {}

  get schedule(): Schedule {
    return { events: Float64Array.from(this.events), from: this.frame, to: this.context.length };
  }

  note(message: ToProcessor): void {
    if (typeof message === 'number') this.events.push(this.frame, message, 0);
    else if (Array.isArray(message))
      this.events.push(Math.max(this.frame, message[2]), message[0], message[1]);
  }

  private get frame(): Frames {
    return Math.round(this.context.currentTime * this.context.sampleRate);
  }
}
