import type { Frames } from '../../../src/instrument/units';
import { GROUP_WORDS, LANES, RAMP_LEFT, RAMP_RIGHT, ROW_FIRST_SHARE } from '../../kernels/assembly/layout';
import { ROW_STATE, ROW_STEP_RATIO, STATE_WORDS } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import type { Voice } from '../voice/voice';
import type { Interpolator } from './interpolators';
import type { Resampler } from './resampler';

/** Collects voices until four channels can go through decimator, filter and mixer in one vector. */
export class LaneGroup {
  readonly address: Words;
  private readonly spareState: Words;
  private usedLanes = 0;

  constructor(
    private readonly heap: Heap,
    private readonly resampler: Resampler,
    private readonly bus: Words,
    private readonly isFiltered: boolean,
    private readonly isStuffed: boolean,
  ) {
    this.address = heap.reserve(GROUP_WORDS);
    this.spareState = heap.reserve(STATE_WORDS);
  }

  add(voice: Voice, state: Words, mode: Interpolator, frames: Frames): void {
    const { channelCount, amplifier, envelope } = voice;
    if (this.usedLanes + channelCount > LANES) this.flush(mode, frames);
    const { floats, integers } = this.heap;
    const first = this.address + this.usedLanes;
    this.resampler.render(voice, mode, first, frames);
    for (let channel = 0; channel < channelCount; channel++) {
      const lane = first + channel;
      const toLeft = channel === 0 ? 1 : 0;
      const toRight = channel === channelCount - 1 ? 1 : 0;
      integers[lane + ROW_STATE] = state + channel * STATE_WORDS;
      floats[lane + ROW_FIRST_SHARE] = envelope.firstShare;
      floats[lane + ROW_STEP_RATIO] = envelope.stepRatio;
      floats[lane + RAMP_LEFT] = toLeft * amplifier.leftFrom;
      floats[lane + RAMP_LEFT + LANES] = toLeft * (amplifier.leftTo - amplifier.leftFrom);
      floats[lane + RAMP_RIGHT] = toRight * amplifier.rightFrom;
      floats[lane + RAMP_RIGHT + LANES] = toRight * (amplifier.rightTo - amplifier.rightFrom);
      if (this.isFiltered) voice.filter.writeRamps(floats, lane);
    }
    this.usedLanes += channelCount;
  }

  flush({ decimator }: Interpolator, frames: Frames): void {
    if (this.usedLanes === 0) return;
    const { address, isFiltered } = this;
    const { kernels } = this.heap;
    if (this.usedLanes < LANES) this.silenceSpareLanes(frames);
    this.usedLanes = 0;
    if (!decimator && !isFiltered) return kernels.mix(address, frames, this.bus);
    kernels.gatherStates(address);
    decimator?.run(address, frames, decimator.table, isFiltered ? 0 : this.bus, this.isStuffed ? 1 : 0);
    if (isFiltered) kernels.filter(address, frames, this.bus);
    kernels.scatterStates(address);
  }

  private silenceSpareLanes(frames: Frames): void {
    const { floats, integers, kernels } = this.heap;
    for (let word = 0; word < STATE_WORDS; word++) integers[this.spareState + word] = 0;
    for (let lane = this.address + this.usedLanes; lane < this.address + LANES; lane++) {
      kernels.clearLanes(lane, 1, frames);
      integers[lane + ROW_STATE] = this.spareState;
      for (let row = RAMP_LEFT; row < RAMP_RIGHT + 2 * LANES; row += LANES) floats[lane + row] = 0;
    }
  }
}
