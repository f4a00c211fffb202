import type { Decibels, Frames } from '../../../src/instrument/units';
import {
  DECIMATOR_STATE_WORDS,
  LANES,
  MOTION,
  MOTION_Q30_SCALE,
  Q30_GUARD_BITS,
} from '../../kernels/assembly/layout';
import { ROW_Q30_UNIT, SPAN_WORDS, STATE_WORDS } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { ZERO } from '../clock';
import type { PagePool } from '../pages/pool';
import type { Voice } from '../voice/voice';
import type { Interpolator } from './interpolators';
import { LaneGroup } from './lane-group';
import { Resampler } from './resampler';
import { PLANE, PLANE_WORDS } from './send-planes';

const ROUTE_STATE_WORDS = 2 * STATE_WORDS;
const FILTERED = 1;
/** Below a ratio of 1, every second sample that enters the decimator is zero. */
const STUFFED = 2;
const SENDING = 4;

/** All voices through one interpolator. A second route runs only for a switch, the difference or a blind test. */
export class Route {
  headroomDb: Decibels = ZERO;
  /** The last span, as so many planes of interleaved stereo. */
  readonly output: Words;
  planeCount = 1;
  private isSending = false;
  private q30Scale = ZERO;
  private readonly bus: Words;
  /** One for each kind of voice, since a group does for all four lanes what any of them needs. */
  private readonly groups: LaneGroup[];

  constructor(
    private readonly heap: Heap,
    pool: PagePool,
    private readonly index: number,
    public mode: Interpolator,
  ) {
    this.output = heap.reserve(PLANE.count * PLANE_WORDS);
    this.bus = heap.reserve(SPAN_WORDS);
    const resampler = new Resampler(heap, pool);
    this.groups = Array.from({ length: 2 * SENDING }, (_, kind) => {
      const planes = kind & SENDING ? this.output : 0;
      return new LaneGroup(
        heap,
        resampler,
        this.bus,
        (kind & FILTERED) !== 0,
        (kind & STUFFED) !== 0,
        planes,
      );
    });
  }

  /** What the voices have sent to an effect in the last span; 0 for nothing. */
  sentTo(plane: number): Words {
    return plane > PLANE.dry && plane < this.planeCount ? this.output + plane * PLANE_WORDS : 0;
  }

  configure(mode: Interpolator, headroomDb: Decibels): void {
    this.mode = mode;
    this.headroomDb = headroomDb;
    this.q30Scale = 2 ** 31 * Math.exp((-headroomDb * Math.LN10) / 20);
    for (let kind = 0; kind < this.groups.length; kind++) {
      const row = this.groups[kind].address + ROW_Q30_UNIT;
      for (let lane = 0; lane < LANES; lane++)
        this.heap.floats[row + lane] = 2 ** Q30_GUARD_BITS / this.q30Scale;
    }
  }

  /** Readies a sounding voice for this route. Decimators settle quickly; a resonant filter would not. */
  takeOver(voice: Voice, from: Route): void {
    const { integers } = this.heap;
    for (let word = 0; word < ROUTE_STATE_WORDS; word++) {
      const isFilter = word % STATE_WORDS >= DECIMATOR_STATE_WORDS;
      integers[this.stateOf(voice) + word] = isFilter ? integers[from.stateOf(voice) + word] : 0;
    }
  }

  add(voice: Voice, frames: Frames): void {
    if (this.mode.isQ30) this.heap.doubles[MOTION / 2 + MOTION_Q30_SCALE] = this.q30Scale;
    const { ladder } = voice.pitch;
    const isStuffed = ladder.level < 0 && !ladder.isFading && this.mode.decimator !== null;
    const kind = (voice.filters.onCount > 0 ? FILTERED : 0) | (isStuffed ? STUFFED : 0);
    const sends = voice.sends.isActive;
    if (sends && !this.isSending)
      this.heap.floats.fill(0, this.output + PLANE_WORDS, this.output + PLANE.count * PLANE_WORDS);
    this.isSending ||= sends;
    this.groups[sends ? kind | SENDING : kind].add(voice, this.stateOf(voice), this.mode, frames);
  }

  finish(frames: Frames): void {
    for (let kind = 0; kind < this.groups.length; kind++) this.groups[kind].flush(this.mode, frames);
    this.heap.kernels.drainBus(this.bus, frames, this.output);
    this.planeCount = this.isSending ? PLANE.count : 1;
    this.isSending = false;
  }

  private stateOf(voice: Voice): Words {
    return voice.state + this.index * ROUTE_STATE_WORDS;
  }
}
