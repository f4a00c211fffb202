import { PARAMETERS } from '../../../src/instrument/parameters';
import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import {
  EFFECT_DELAYS,
  EFFECT_STATE,
  REVERB_GAIN,
  REVERB_HIGH_PASS,
  REVERB_LINES,
  REVERB_POLE,
  REVERB_ROTORS,
  REVERB_WORDS,
  RING,
  ROTOR_WORDS,
} from '../../kernels/assembly/effect-layout';
import { LANES, SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import { Block, framesOf } from './block';
import { EchoLine } from './echo-line';
import type { Effect } from './effect';
import { REVERB_GLIDE, ReverbLines } from './reverb-lines';

/** In milliseconds, from a search for the straightest decay in the smallest room. */
const DIFFUSERS = [
  [0.11, -0.47, 0.83, 1.31],
  [-1.69, 0.32, 2.7, -0.97],
  [3.38, 5.01, -0.2, 1.36],
  [-0.42, 7.79, 2.71, -5.51],
  [9.48, -4.6, 13.63, 0.52],
  [-7.21, 0.23, -13.07, -20.11],
];
/** More are short than long, which keeps the level even until the tank has filled. */
const TANK = [
  [-17.28, -24.1, 29.3, -31.59],
  [-36.76, -37.24, -52.35, -57.99],
  [69.66, -86.55, -90.76, -100.57],
  [120.7, -136.3, 153.1, 173.9],
];
const MEAN_LINE: Seconds = TANK.flat().reduce((sum, length) => sum + Math.abs(length), 0) / 16_000;
/** The decay has gone on for so long when the sound sets in. */
const ONSET: Seconds = 0.012;
const LONGEST_PATH: Seconds = 0.25;
const ROTOR_RATES: Hertz[] = [0.23, -0.37, 0.53, -0.71, -0.29, 0.43, -0.61, 0.79];
const LOWEST: Hertz = 50;
/** The input's low-pass at full damping. */
const DULLEST: Hertz = 4000;

export class Reverb implements Effect {
  private readonly preDelay: EchoLine;
  private readonly block: Block;
  /** The diffusers, and then the tank's. */
  private readonly lines: ReverbLines[];
  private readonly lanes: Words;
  private readonly pathFrames: Frames;

  constructor(
    private readonly heap: Heap,
    private readonly sampleRate: Hertz,
  ) {
    this.preDelay = new EchoLine(heap, PARAMETERS.reverbPreDelaySeconds.max, sampleRate);
    this.block = new Block(heap, REVERB_WORDS - RING, REVERB_GLIDE * sampleRate);
    this.lines = [...DIFFUSERS, ...TANK].map((lengths) => new ReverbLines(heap, lengths, sampleRate));
    this.lanes = heap.reserve(LANES * SPAN_FRAMES);
    this.pathFrames = framesOf(LONGEST_PATH, sampleRate);
    const tank = this.lines.slice(DIFFUSERS.length).map(({ address }) => address);
    heap.integers.set(tank, this.block.address + REVERB_LINES);
  }

  get memoryFrames(): Frames {
    return this.preDelay.longestFrames + this.pathFrames;
  }

  follow(values: Float64Array): void {
    const { block, lines, sampleRate } = this;
    const { floats } = this.heap;
    this.preDelay.wantedFrames =
      Math.max(1, Math.round(values[CONTROL.reverbPreDelaySeconds] * sampleRate)) | 0;
    for (let i = 0; i < lines.length; i++) lines[i].follow(values);
    // A longer tail holds more energy. Less is let in, so that the time does not set the level.
    const passes = values[CONTROL.reverbSeconds] / (6 * Math.LN10 * MEAN_LINE);
    const gain = (0.25 * 1000 ** (ONSET / values[CONTROL.reverbSeconds])) / Math.sqrt(passes);
    const radiansPerHertz = (2 * Math.PI) / sampleRate;
    for (let lane = 0; lane < LANES; lane++) {
      floats[block.targetOf(REVERB_GAIN) + lane] = gain;
      floats[block.targetOf(REVERB_HIGH_PASS) + lane] = Math.exp(-radiansPerHertz * LOWEST);
      floats[block.targetOf(REVERB_POLE) + lane] = Math.exp(
        (-radiansPerHertz * DULLEST) / values[CONTROL.reverbDamping],
      );
    }
  }

  start(): void {
    const { block, lines } = this;
    const { floats } = this.heap;
    this.preDelay.start();
    block.start();
    for (let i = 0; i < lines.length; i++) lines[i].start();
    floats.fill(0, block.address + EFFECT_STATE, block.address + EFFECT_DELAYS);
    for (let i = 0; i < ROTOR_RATES.length; i++) {
      const cosine = block.address + REVERB_ROTORS + (i >> 2) * ROTOR_WORDS + (i % LANES);
      floats[cosine] = 1;
      floats[cosine + LANES] = 0;
      floats[cosine + 2 * LANES] = (2 * Math.PI * ROTOR_RATES[i]) / this.sampleRate;
    }
  }

  render(samples: Words, frames: Frames): void {
    const { block, lanes } = this;
    const { kernels } = this.heap;
    this.preDelay.render(samples, frames);
    kernels.enterReverb(block.address, samples, frames, lanes);
    for (let i = 0; i < DIFFUSERS.length; i++) kernels.diffuse(this.lines[i].address, lanes, frames);
    kernels.sustainReverb(block.address, lanes, frames, samples);
  }

  stop(frames: Frames): void {
    this.preDelay.forget(2 * frames);
    for (let i = 0; i < this.lines.length; i++) this.lines[i].forget(LANES * frames);
  }
}
