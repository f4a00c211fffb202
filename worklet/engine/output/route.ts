import type { Decibels, Frames } from '../../../src/instrument/units';
import { FILTER_STATE, LANES, MOTION, MOTION_Q30_SCALE, Q30_GUARD_BITS } from '../../kernels/assembly/layout';
import { ROW_Q30_UNIT, SPAN_FRAMES, SPAN_WORDS, STATE_WORDS } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { ZERO } from '../clock';
import type { Voice } from '../voice/voice';
import type { Interpolator } from './interpolators';
import { LaneGroup } from './lane-group';
import { Resampler } from './resampler';

const ROUTE_STATE_WORDS = 2 * STATE_WORDS;

/** All voices through one interpolator. A second route runs only for a switch or for the difference. */
export class Route {
  headroomDb: Decibels = ZERO;
  /** The last span, as interleaved stereo. */
  readonly output: Words;
  private q30Scale = ZERO;
  private readonly bus: Words;
  private readonly plain: LaneGroup;
  private readonly filtered: LaneGroup;

  constructor(
    private readonly heap: Heap,
    private readonly index: number,
    public mode: Interpolator,
  ) {
    this.output = heap.reserve(2 * SPAN_FRAMES);
    this.bus = heap.reserve(SPAN_WORDS);
    const resampler = new Resampler(heap);
    this.plain = new LaneGroup(heap, resampler, this.bus, false);
    this.filtered = new LaneGroup(heap, resampler, this.bus, true);
  }

  configure(mode: Interpolator, headroomDb: Decibels): void {
    this.mode = mode;
    this.headroomDb = headroomDb;
    this.q30Scale = 2 ** 31 * Math.exp((-headroomDb * Math.LN10) / 20);
    for (let lane = ROW_Q30_UNIT; lane < ROW_Q30_UNIT + LANES; lane++) {
      const unit = 2 ** Q30_GUARD_BITS / this.q30Scale;
      this.heap.floats[this.plain.address + lane] = this.heap.floats[this.filtered.address + lane] = unit;
    }
  }

  /** Readies a sounding voice for this route. Decimators settle quickly; a resonant filter would not. */
  takeOver(voice: Voice, from: Route): void {
    const { integers } = this.heap;
    for (let word = 0; word < ROUTE_STATE_WORDS; word++) {
      const isFilter = word % STATE_WORDS >= FILTER_STATE;
      integers[this.stateOf(voice) + word] = isFilter ? integers[from.stateOf(voice) + word] : 0;
    }
  }

  add(voice: Voice, frames: Frames): void {
    if (this.mode.isQ30) this.heap.doubles[MOTION / 2 + MOTION_Q30_SCALE] = this.q30Scale;
    (voice.filter.isOn ? this.filtered : this.plain).add(voice, this.stateOf(voice), this.mode, frames);
  }

  finish(frames: Frames): void {
    this.plain.flush(this.mode, frames);
    this.filtered.flush(this.mode, frames);
    this.heap.kernels.drainBus(this.bus, frames, this.output);
  }

  private stateOf(voice: Voice): Words {
    return voice.state + this.index * ROUTE_STATE_WORDS;
  }
}
