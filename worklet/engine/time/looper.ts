import type { Frames } from '../../../src/instrument/units';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import { ZERO, type Clock } from '../clock';
import { statusOf } from '../events';
import type { Input } from '../input';
import { STATUS } from '../midi/numbers';

/** A loop's events are these fields, over and over, in order of `beat`. Only notes have `beats`, their length. */
export const LOOP_EVENT = { beat: 0, code: 1, beats: 2, silentBefore: 3, fields: 4 } as const;

/** One time round. Its events are for the player's ports from 1 up, and may begin a little before beat 0. */
export interface Cycle {
  events: Float64Array;
  lengthBeats: number;
  portCount: number;
}

const MOST_HELD = 512;
const NOTE_OFF_VELOCITY = 64;

/** The note-off of a note-on. */
const endOf = (code: number): number => (code & ~0x10007f) | NOTE_OFF_VELOCITY;

/** Plays a cycle round and round on the clock's beat. It ends its own notes, so the cycle can be replaced at any time. */
export class Looper {
  isRunning = false;
  portCount = 0;
  /** A cycle is taken apart, since one that comes by message has another shape in V8 than the rehearsal's. */
  private events: Float64Array = new Float64Array(0);
  private lengthBeats = ZERO;
  private next = 0;
  /** Where on the clock the time round that `next` is in begins. */
  private roundBeats = ZERO;
  /** Everything before this has been played. */
  private horizon = ZERO;
  private readonly endCodes = new Int32Array(MOST_HELD);
  private readonly endBeats = new Float64Array(MOST_HELD);
  private heldCount = 0;

  constructor(
    private readonly input: Input,
    private readonly clock: Clock,
  ) {}

  setCycle({ events, lengthBeats, portCount }: Cycle): void {
    this.events = events;
    this.lengthBeats = lengthBeats;
    this.portCount = portCount;
    const { input, endCodes } = this;
    input.openPorts(1 + portCount);
    // A pass that has been taken away leaves no note sounding, and no pedal down.
    for (let held = this.heldCount - 1; held >= 0; held--) {
      let at: number = LOOP_EVENT.code;
      while (at < events.length && endOf(events[at]) !== endCodes[held]) at += LOOP_EVENT.fields;
      if (at >= events.length) this.end(held);
    }
    for (let port = 1 + portCount; port < input.ports.length; port++) input.resetPort(port);
    this.next = 0;
    this.roundBeats = lengthBeats * Math.max(0, Math.floor(this.horizon / lengthBeats) - 1);
    while (events.length > 0 && this.roundBeats + events[this.next] < this.horizon) this.step();
  }

  /** From the top, once the clock has reached beat 0. */
  start(): void {
    this.stop();
    this.isRunning = true;
    this.next = this.roundBeats = 0;
    this.horizon = -Infinity;
  }

  stop(): void {
    this.isRunning = false;
    while (this.heldCount > 0) this.end(0);
    for (let port = 1; port < this.input.ports.length; port++) this.input.resetPort(port);
  }

  /** Plays all that is due, each on its nearest frame, and returns the frames until there is more, a span at most. */
  dispatch(): Frames {
    if (!this.isRunning) return SPAN_FRAMES;
    const { clock, events, endBeats } = this;
    const horizon = (this.horizon = clock.beats + 0.5 * clock.beatsPerFrame);
    for (let held = this.heldCount - 1; held >= 0; held--) if (endBeats[held] < horizon) this.end(held);
    let until = Infinity;
    while (events.length > 0 && (until = this.roundBeats + events[this.next]) < horizon) {
      if (until >= events[this.next + LOOP_EVENT.silentBefore]) this.play();
      this.step();
    }
    for (let held = 0; held < this.heldCount; held++) until = Math.min(until, endBeats[held]);
    return Math.max(1, Math.min(SPAN_FRAMES, Math.floor((until - horizon) / clock.beatsPerFrame) + 1)) | 0;
  }

  private step(): void {
    this.next += LOOP_EVENT.fields;
    if (this.next < this.events.length) return;
    this.next = 0;
    this.roundBeats += this.lengthBeats;
  }

  private play(): void {
    const { next, events, endCodes } = this;
    const code = events[next + LOOP_EVENT.code] | 0;
    if ((statusOf(code) & 0xf0) === STATUS.noteOn) {
      // A key that is struck again has one end.
      let held = 0;
      while (held < this.heldCount && endCodes[held] !== endOf(code)) held++;
      if (held === MOST_HELD) return;
      if (held === this.heldCount) endCodes[this.heldCount++] = endOf(code);
      this.endBeats[held] = this.roundBeats + events[next] + events[next + LOOP_EVENT.beats];
    }
    this.input.handle(code, 0);
  }

  private end(held: number): void {
    const { endCodes, endBeats } = this;
    this.input.handle(endCodes[held], 0);
    endCodes[held] = endCodes[--this.heldCount];
    endBeats[held] = endBeats[this.heldCount];
  }
}
