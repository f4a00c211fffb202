import type { Frames, Hertz } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';
import { Heap, type KernelKit, type Words } from '../kernels/kernels';
import { Clock } from './clock';
import { CONTROL, ControlValues } from './controls';
import { EventQueue } from './event-queue';
import { Input } from './input';
import { Library, type Setup } from './library/library';
import { AT_ONCE, LOOKING_AHEAD } from './output/limiter';
import { Monitor } from './output/monitor';
import { PagePool } from './pages/pool';
import { Supply } from './pages/supply';
import { VoicePool } from './voice/voice-pool';

export interface EngineOptions {
  sampleRate: Hertz;
  /** For pages. */
  budgetBytes: number;
  /** Rendering stops short wherever a page is missing, and so no page is ever late. */
  waitsForPages?: boolean;
  /** The limiter then does not distort, and the sound comes 2 ms later. */
  looksAhead?: boolean;
  Pool?: typeof PagePool;
}

/** The sampler without a platform. It plays the events that it is sent, which is all that the library needs. */
export class CoreEngine {
  readonly clock: Clock;
  readonly controls = new ControlValues();
  readonly heap: Heap;
  readonly voices: VoicePool;
  readonly pool: PagePool;
  readonly supply: Supply;
  readonly library: Library;
  readonly monitor: Monitor;
  readonly live: Input;
  readonly queue: EventQueue;
  private readonly inputs: Input[] = [];

  /** Rendering keeps to a grid of its own, so the output does not depend on how it is asked for. */
  private readonly block: Words;
  private left = new Float32Array(0);
  private right = new Float32Array(0);
  private framesTaken: Frames = SPAN_FRAMES;
  /** How much of the next block was rendered before a page was found missing. */
  private framesBegun: Frames = 0;

  constructor(kit: KernelKit, options: EngineOptions) {
    const { sampleRate, budgetBytes, waitsForPages = false, Pool = PagePool } = options;
    const { controls } = this;
    const clock = (this.clock = new Clock(sampleRate));
    const heap = (this.heap = new Heap(kit.module));
    this.block = heap.reserve(4 * SPAN_FRAMES);
    const voices = (this.voices = new VoicePool(heap, { clock, controls }));
    const pool = (this.pool = new Pool(heap, clock, budgetBytes));
    this.supply = new Supply(pool, voices, clock, waitsForPages);
    const limiterTiming = options.looksAhead ? LOOKING_AHEAD : AT_ONCE;
    this.monitor = new Monitor(heap, kit, pool, clock, controls, voices, limiterTiming);
    this.library = new Library(pool, this.supply, voices, (before, isReplacement) =>
      this.followSetup(before, isReplacement),
    );
    this.live = this.addInput();
    this.queue = new EventQueue(clock);
  }

  /** Returns how many frames it has rendered: all, unless it waits for pages. */
  render(left: Float32Array, right: Float32Array): Frames {
    // The heap's growing, which only loading does, empties every view of it.
    if (this.left.length === 0) {
      this.left = this.heap.floats.subarray(this.block, this.block + SPAN_FRAMES);
      this.right = this.heap.floats.subarray(this.block + 2 * SPAN_FRAMES, this.block + 3 * SPAN_FRAMES);
    }
    if (left.length !== SPAN_FRAMES || this.framesTaken !== SPAN_FRAMES)
      return this.renderOffGrid(left, right);
    if (!this.renderBlock()) return 0;
    left.set(this.left);
    right.set(this.right);
    return SPAN_FRAMES;
  }

  setControl(control: number, value: number): void {
    const isChange = this.controls.values[control] !== value;
    this.controls.values[control] = value;
    this.monitor.followControl(control);
    if (!isChange) return;
    for (let i = 0; i < this.inputs.length; i++) this.inputs[i].followControl(control);
    if (control === CONTROL.polyphony) this.voices.followPolyphony();
    if (control === CONTROL.tempoBpm) this.clock.setTempo(value);
  }

  protected addInput(): Input {
    const { clock, controls, voices, library } = this;
    const input = new Input({ clock, controls, voices, library }, this);
    this.inputs.push(input);
    return input;
  }

  /** Hands over the events that are due, and returns the frames until the next, a span at most. */
  protected dispatch(): Frames {
    return this.queue.dispatch(this.live);
  }

  protected advance(frames: Frames): void {
    this.clock.advance(frames);
  }

  private followSetup(before: Setup, isReplacement: boolean): void {
    // Choosing a preset overrules the keyboard's last program change.
    if (isReplacement) this.live.ports[0].presets.forgetPrograms();
    for (const port of this.inputs.flatMap(({ ports }) => ports)) port.followSetup(before, isReplacement);
  }

  private renderOffGrid(left: Float32Array, right: Float32Array): Frames {
    for (let at = 0; at < left.length;) {
      if (this.framesTaken === SPAN_FRAMES) {
        if (!this.renderBlock()) return at;
        this.framesTaken = 0;
      }
      const end = Math.min(SPAN_FRAMES, this.framesTaken + left.length - at);
      for (let frame = this.framesTaken; frame < end; frame++, at++) {
        left[at] = this.left[frame];
        right[at] = this.right[frame];
      }
      this.framesTaken = end;
    }
    return left.length;
  }

  /** A block is split into spans at events and at the corners of envelopes. False if it stopped for a page. */
  private renderBlock(): boolean {
    const { monitor, supply, voices } = this;
    while (this.framesBegun < SPAN_FRAMES) {
      const toEvent = this.dispatch();
      let frames = Math.min(SPAN_FRAMES - this.framesBegun, toEvent, voices.catchUp());
      supply.check(monitor.reads, monitor.willRead);
      if (supply.waitsForPages && !supply.isComplete) return false;
      if (supply.hasLetStart) frames = Math.min(frames, voices.catchUp());
      monitor.render(frames, supply.isReadyForChange);
      this.heap.kernels.deinterleave(monitor.heard.output, frames, this.block + this.framesBegun);
      this.framesBegun += frames;
      this.advance(frames);
    }
    this.framesBegun = 0;
    return true;
  }
}
