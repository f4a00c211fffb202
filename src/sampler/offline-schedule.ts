import { EVENT_FIELDS } from '../../worklet/engine/events';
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
    const list = typeof message === 'number' ? [message, 0, 0] : Array.isArray(message) ? message : [];
    for (let at = 0; at < list.length; at += EVENT_FIELDS)
      this.events.push(Math.max(this.frame, list[at + 2]), list[at], list[at + 1]);
  }

  private get frame(): Frames {
    return Math.round(this.context.currentTime * this.context.sampleRate);
  }
}
