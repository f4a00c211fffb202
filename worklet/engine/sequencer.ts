import type { Frames } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';
import { ZERO } from './clock';
import { EVENT_FIELDS } from './events';
import type { Input } from './input';

/** A place in a song, with the events that bring a fresh port up to date there. */
export interface Cue {
  frame: Frames;
  chase: Float64Array;
}

export interface Passage {
  from: Cue;
  toFrame: Frames;
}

const NO_EVENTS = new Float64Array(0);
const BEGINNING: Cue = { frame: 0, chase: NO_EVENTS };

/** Plays a song on the audio thread's own clock, which no busy page or background tab can disturb. */
export class Sequencer {
  isPlaying = false;
  position: Frames = ZERO;
  private events: Float64Array = NO_EVENTS;
  private length: Frames = ZERO;
  private next = 0;
  private passage: Passage | null = null;

  constructor(private readonly input: Input) {}

  setSong(events: Float64Array, length: Frames): void {
    this.input.expect(events);
    this.events = events;
    this.length = length;
    this.isPlaying = false;
    this.passage = null;
    this.seek(BEGINNING);
  }

  setLoop(passage: Passage | null): void {
    this.passage = passage;
  }

  play(): void {
    const isAtEnd = this.position >= this.length && this.next === this.events.length;
    if (isAtEnd && !this.passage) this.seek(BEGINNING);
    this.isPlaying = true;
  }

  /** The pedals keep their state for when the song goes on. */
  pause(): void {
    this.isPlaying = false;
    this.input.releaseAll();
  }

  seek({ frame, chase }: Cue): void {
    this.input.chase(chase);
    this.position = frame;
    let low = 0;
    for (let high = (this.events.length / EVENT_FIELDS) | 0; low < high;) {
      const middle = (low + high) >> 1;
      if (this.events[EVENT_FIELDS * middle] < frame) low = middle + 1;
      else high = middle;
    }
    this.next = EVENT_FIELDS * low;
  }

  /** Plays all that is due, and returns the frames until there is more to do, a span at most. */
  dispatch(): Frames {
    if (!this.isPlaying) return SPAN_FRAMES;
    const { events, passage } = this;
    if (passage && this.position >= passage.toFrame) this.seek(passage.from);
    for (; this.next < events.length && events[this.next] <= this.position; this.next += EVENT_FIELDS) {
      this.input.handleAt(events, this.next);
    }
    let until = passage ? passage.toFrame : this.length;
    if (this.next < events.length) until = Math.min(until, events[this.next]);
    if (until > this.position) return Math.min(until - this.position, SPAN_FRAMES) | 0;
    this.pause();
    return SPAN_FRAMES;
  }

  advance(frames: Frames): void {
    if (this.isPlaying) this.position += frames;
  }
}
