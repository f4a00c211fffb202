import type { Hertz, Seconds } from '../../../src/instrument/units';
import { EFFECT_DELAYS, LINES_GAIN, LINES_POLE } from '../../kernels/assembly/effect-layout';
import { LANES } from '../../kernels/assembly/layout';
import type { Heap } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import { NEPERS_PER_DECIBEL } from '../nepers';
import { Block, framesOf } from './block';

export const REVERB_GLIDE: Seconds = 0.02;
/** Where the reverb's time is as set. */
const MIDDLE: Hertz = 1000;
/** At full damping, this share of the loss in the middle is the kind that grows with the square of the frequency. */
const MOST_DAMPED_SHARE = 0.12;

const framesOfLine = (milliseconds: number, sampleRate: Hertz): number =>
  Math.max(1, framesOf(Math.abs(milliseconds) / 1000, sampleRate));

/** Four delay lines. Each loses as much as a sound should in its time, so every path decays alike. */
export class ReverbLines extends Block {
  /** A negative length stands for a line that inverts. */
  constructor(
    heap: Heap,
    private readonly milliseconds: number[],
    private readonly sampleRate: Hertz,
  ) {
    const delays = milliseconds.map((length) => framesOfLine(length, sampleRate));
    super(heap, LANES * (Math.max(...delays) + 1), REVERB_GLIDE * sampleRate);
    heap.integers.set(delays, this.address + EFFECT_DELAYS);
  }

  follow(values: Float64Array): void {
    const { floats, integers } = this.heap;
    const { sampleRate } = this;
    const dampedShare = MOST_DAMPED_SHARE * values[CONTROL.reverbDamping] ** 2;
    for (let lane = 0; lane < LANES; lane++) {
      const seconds = integers[this.address + EFFECT_DELAYS + lane] / sampleRate;
      const nepers = (60 * NEPERS_PER_DECIBEL * seconds) / values[CONTROL.reverbSeconds];
      // A one-pole low-pass has the power gain 1 / (1 + k sin²(ω / 2)), where k = 4 p / (1 − p)².
      const k = Math.expm1(2 * dampedShare * nepers) / Math.sin((Math.PI * MIDDLE) / sampleRate) ** 2;
      floats[this.targetOf(LINES_POLE) + lane] = k / (1 + Math.sqrt(1 + k)) ** 2;
      floats[this.targetOf(LINES_GAIN) + lane] =
        Math.sign(this.milliseconds[lane]) * Math.exp((dampedShare - 1) * nepers);
    }
  }
}
