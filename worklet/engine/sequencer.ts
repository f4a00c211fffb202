import { MOST_PORTS } from '../../src/instrument/song';
import type { Frames } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';
import { ZERO, type Clock } from './clock';
import { EVENT_FIELDS, packMidi, portOf, statusOf } from './events';
import type { Input } from './input';
import { CC, CHANNEL_COUNT, STATUS } from './midi/numbers';

/** A place in a song, with the events that bring a fresh port up to date there. */
export interface Cue {
  frame: Frames;
  beats: number;
  chase: Float64Array;
}

export interface Passage {
  from: Cue;
  toFrame: Frames;
}

const NO_EVENTS = new Float64Array(0);
const BEGINNING: Cue = { frame: 0, beats: 0, chase: NO_EVENTS };

/** Plays a song on the audio thread's own clock, which no busy page or background tab can disturb. */
export class Sequencer {
  isPlaying = false;
  position: Frames = ZERO;
  private events: Float64Array = NO_EVENTS;
  private length: Frames = ZERO;
  private next = 0;
  private passage: Passage | null = null;
  private readonly isMuted = new Uint8Array(MOST_PORTS * CHANNEL_COUNT);

  constructor(
    private readonly input: Input,
    private readonly clock: Clock,
  ) {}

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

  /** Channels are counted through all ports. What they were playing fades out. */
  mute(channels: number[]): void {
    this.isMuted.fill(0);
    for (const channel of channels) {
      this.isMuted[channel] = 1;
      const port = channel >> 4;
      const code = packMidi(STATUS.controller | (channel & 0x0f), CC.allSoundOff, 0);
      if (port < this.input.ports.length) this.input.handleUnheard((port << 24) | code);
    }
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

  seek(cue: Cue): void {
    const { frame } = cue;
    this.input.chase(cue.chase);
    this.clock.restartAt(cue.beats);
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
      const code = events[this.next + 1] | 0;
      const status = statusOf(code);
      const isOfChannel = status >= STATUS.noteOff && status < STATUS.system;
      if (isOfChannel && this.isMuted[CHANNEL_COUNT * portOf(code) + (status & 0x0f)])
        this.input.handleUnheard(code);
      else this.input.handleAt(events, this.next);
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
