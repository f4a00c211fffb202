import type { Clock } from './engine/clock';
import { EVENT_FIELDS, isMidi, type EventSink } from './engine/events';
import { BEAT_MARK, LOG } from './protocol';

const CAPACITY = 128;

/** Stamps events with the frame at which they took effect, and posts them in batches. */
export class EventLog implements EventSink {
  private readonly entries = new Float64Array(LOG.fields + EVENT_FIELDS * CAPACITY);
  private end: number = LOG.fields;

  constructor(
    kind: number,
    private readonly clock: Clock,
    private readonly port: MessagePort,
  ) {
    this.entries[LOG.kind] = kind;
  }

  handle(code: number, value: number): void {
    const { entries } = this;
    entries[this.end++] = this.clock.frame;
    entries[this.end++] = code;
    entries[this.end++] = isMidi(code) || code === BEAT_MARK ? this.clock.beats : value;
    if (this.end === entries.length) this.flush();
  }

  flush(): void {
    if (this.end === LOG.fields) return;
    this.entries[LOG.length] = this.end - LOG.fields;
    this.port.postMessage(this.entries);
    this.end = LOG.fields;
  }
}
