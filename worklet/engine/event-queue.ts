import type { Frames } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';
import { ZERO, type Clock } from './clock';
import { isMidi, statusOf, type EventSink } from './events';
import { STATUS } from './midi/numbers';
import { isOwn, OWN, ownIdOf, ownKeyOf, ownKindOf, packOwn } from './own-notes';

const [FRAME, ORDER, CODE, VALUE, FIELDS] = [0, 1, 2, 3, 4];
const INITIAL_CAPACITY = 16384;

const startsNote = (code: number): boolean =>
  isOwn(code) ? ownKindOf(code) === OWN.start : (statusOf(code) & 0xf0) === STATUS.noteOn;

/** Events that wait for their frame: a binary heap, in which equal frames keep their order of arrival. */
export class EventQueue {
  private entries = new Float64Array(FIELDS * INITIAL_CAPACITY);
  private count = 0;
  private arrivals = ZERO;

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /**
   * A frame that has passed means now. Rather than lose an event, a full queue grows.
   * A stop cancels as it arrives, so that it spares whatever is asked for after it.
   */
  push(code: number, value: number, frame: Frames): void {
    if (FIELDS * this.count === this.entries.length) {
      const larger = new Float64Array(2 * this.entries.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    let due = frame > this.clock.frame ? frame : this.clock.frame;
    if (isOwn(code)) {
      const kind = ownKindOf(code);
      if (kind === OWN.stopAll) this.dropFrom(due);
      else if (kind === OWN.stop && value === 0) this.cancelStart(code, due);
      else if (kind === OWN.stop) due += value;
    }
    const at = FIELDS * this.count;
    this.entries[at + FRAME] = due;
    this.entries[at + ORDER] = this.arrivals++;
    this.entries[at + CODE] = code;
    this.entries[at + VALUE] = value;
    this.raise(this.count++);
  }

  /** Hands over all that is due, and returns the frames until the next event, a span at most. */
  dispatch(sink: EventSink): Frames {
    const { entries, clock } = this;
    while (this.count > 0 && entries[FRAME] <= clock.frame) {
      this.swap(0, --this.count);
      this.lower(0);
      const at = FIELDS * this.count;
      const code = entries[at + CODE] | 0;
      if (isMidi(code) || isOwn(code)) sink.handle(code, entries[at + VALUE] | 0);
      else sink.handle(code, entries[at + VALUE]);
    }
    return this.count > 0 ? Math.min(entries[FRAME] - clock.frame, SPAN_FRAMES) | 0 : SPAN_FRAMES;
  }

  dropScheduledMidi(): void {
    this.dropFrom(this.clock.frame + 0.5);
  }

  /** Drops the notes from this frame on, and other messages after it. Controls stay. */
  private dropFrom(frame: Frames): void {
    const { entries, count } = this;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const code = entries[FIELDS * index + CODE] | 0;
      const lead = entries[FIELDS * index + FRAME] - frame;
      if ((isMidi(code) || isOwn(code)) && (lead > 0 || (lead === 0 && startsNote(code)))) continue;
      this.swap(index, this.count);
      this.raise(this.count++);
    }
  }

  /** A start that does not come before its stop turns into that stop. New entries lie near the end. */
  private cancelStart(stop: number, frame: Frames): void {
    const { entries } = this;
    const start = packOwn(OWN.start, ownKeyOf(stop), ownIdOf(stop));
    let at = FIELDS * (this.count - 1);
    while (at >= 0 && entries[at + CODE] !== start) at -= FIELDS;
    if (at >= 0 && entries[at + FRAME] >= frame) entries[at + CODE] = stop;
  }

  private precedes(one: number, other: number): boolean {
    const { entries } = this;
    const lead = entries[FIELDS * other + FRAME] - entries[FIELDS * one + FRAME];
    return lead > 0 || (lead === 0 && entries[FIELDS * one + ORDER] < entries[FIELDS * other + ORDER]);
  }

  private swap(one: number, other: number): void {
    const { entries } = this;
    for (let field = 0; field < FIELDS; field++) {
      const held = entries[FIELDS * one + field];
      entries[FIELDS * one + field] = entries[FIELDS * other + field];
      entries[FIELDS * other + field] = held;
    }
  }

  private raise(index: number): void {
    for (let at = index; at > 0 && this.precedes(at, (at - 1) >> 1); at = (at - 1) >> 1) {
      this.swap(at, (at - 1) >> 1);
    }
  }

  private lower(index: number): void {
    for (let at = index, child = 2 * at + 1; child < this.count; at = child, child = 2 * at + 1) {
      if (child + 1 < this.count && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, at)) return;
      this.swap(at, child);
    }
  }
}
