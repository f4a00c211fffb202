import type { Frames } from '../../../src/instrument/units';
import { GROUP_WORDS, LANES, RAMP_LEFT, RAMP_RIGHT, ROW_FIRST_SHARE } from '../../kernels/assembly/layout';
import {
  DECIMATOR_STATE_WORDS,
  FIRST_PASS,
  PASS_RAMPS,
  PASS_WORDS,
  RAMP_WORDS,
} from '../../kernels/assembly/layout';
import { ROW_STATE, ROW_STEP_RATIO, STATE_WORDS } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import type { Amplifier } from '../voice/amplifier';
import type { Voice } from '../voice/voice';
import type { Interpolator } from './interpolators';
import type { Resampler } from './resampler';
import { sendGroup, writeSends } from './send-planes';

/** Collects voices until four channels can go through decimator, filter and mixer in one vector. */
export class LaneGroup {
  readonly address: Words;
  private readonly spareState: Words;
  private usedLanes = 0;
  /** How many sections each lane has, and the most that any has. */
  private readonly sectionCounts = new Int32Array(LANES);
  private passCount = 0;

  constructor(
    private readonly heap: Heap,
    private readonly resampler: Resampler,
    private readonly bus: Words,
    private readonly isFiltered: boolean,
    private readonly isStuffed: boolean,
    /** The route's output, for a group whose voices send to the effects; otherwise 0. */
    private readonly planes: Words,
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
      if (this.planes !== 0) writeSends(floats, lane, voice.sends);
      if (this.isFiltered) this.addSections(voice, this.usedLanes + channel, state + channel * STATE_WORDS);
    }
    if (amplifier.shapesStereo && channelCount === 2) this.crossSides(amplifier, first);
    this.usedLanes += channelCount;
  }

  flush({ decimator }: Interpolator, frames: Frames): void {
    if (this.usedLanes === 0) return;
    const { address, isFiltered, planes } = this;
    const { kernels } = this.heap;
    if (this.usedLanes < LANES) this.silenceSpareLanes(frames);
    this.usedLanes = 0;
    // The last stage mixes as it goes, unless its output is needed for the sends.
    const bus = planes === 0 ? this.bus : 0;
    if (decimator) {
      kernels.gatherStates(address);
      decimator.run(address, frames, decimator.table, isFiltered ? 0 : bus, this.isStuffed ? 1 : 0);
      kernels.scatterStates(address);
    }
    if (isFiltered) this.filter(frames, bus);
    if (bus === 0 || !(decimator || isFiltered)) kernels.mix(address, frames, this.bus);
    if (bus === 0) sendGroup(this.heap, address, frames, planes);
  }

  /** A width gives each channel a share of the other's side. */
  private crossSides({ stereo, leftFrom, leftTo, rightFrom, rightTo }: Amplifier, first: Words): void {
    const { floats } = this.heap;
    for (let channel = 0; channel < 2; channel++) {
      const lane = first + channel;
      const from = channel === 0 ? stereo.crossingFrom : 1 - stereo.crossingFrom;
      const to = channel === 0 ? stereo.crossing : 1 - stereo.crossing;
      floats[lane + RAMP_LEFT] = (1 - from) * leftFrom;
      floats[lane + RAMP_LEFT + LANES] = (1 - to) * leftTo - (1 - from) * leftFrom;
      floats[lane + RAMP_RIGHT] = from * rightFrom;
      floats[lane + RAMP_RIGHT + LANES] = to * rightTo - from * rightFrom;
    }
  }

  private addSections({ filters }: Voice, lane: number, state: Words): void {
    const { floats, integers } = this.heap;
    let pass = this.address + FIRST_PASS + lane;
    for (let i = 0; i < filters.count; i++) {
      if (!filters.sections[i].isOn) continue;
      integers[pass] = state + DECIMATOR_STATE_WORDS + 2 * i;
      filters.sections[i].writeRamps(floats, pass);
      pass += PASS_WORDS;
    }
    this.sectionCounts[lane] = filters.onCount;
    this.passCount = Math.max(this.passCount, filters.onCount);
  }

  private filter(frames: Frames, bus: Words): void {
    const { address, passCount } = this;
    for (let index = 0; index < passCount; index++) {
      const pass = address + FIRST_PASS + index * PASS_WORDS;
      for (let lane = 0; lane < LANES; lane++)
        if (index >= this.sectionCounts[lane]) this.letPass(pass + lane);
      this.heap.kernels.filter(address, pass, frames, index === passCount - 1 ? bus : 0);
    }
    this.passCount = 0;
  }

  /** For a lane that has fewer sections than another: all dry, at a frequency of 0. */
  private letPass(lane: Words): void {
    const { floats, integers } = this.heap;
    integers[lane] = this.spareState + DECIMATOR_STATE_WORDS;
    for (let row = PASS_RAMPS; row < PASS_WORDS; row += LANES) floats[lane + row] = 0;
    floats[lane + PASS_RAMPS + 2 * RAMP_WORDS] = floats[lane + PASS_RAMPS + 2 * RAMP_WORDS + LANES] = 1;
  }

  private silenceSpareLanes(frames: Frames): void {
    const { floats, integers, kernels } = this.heap;
    for (let word = 0; word < DECIMATOR_STATE_WORDS; word++) integers[this.spareState + word] = 0;
    for (let lane = this.address + this.usedLanes; lane < this.address + LANES; lane++) {
      kernels.clearLanes(lane, 1, frames);
      integers[lane + ROW_STATE] = this.spareState;
      this.sectionCounts[lane - this.address] = 0;
      for (let row = RAMP_LEFT; row < RAMP_RIGHT + 2 * LANES; row += LANES) floats[lane + row] = 0;
    }
  }
}
