import { PARAMETERS } from '../../../src/instrument/parameters';
import { beatsOf } from '../../../src/instrument/tempo';
import type { Frames, Hertz } from '../../../src/instrument/units';
import { ECHO_CROSSING, ECHO_FEEDBACK, ECHO_POLE } from '../../kernels/assembly/effect-layout';
import type { Heap, Words } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import { EchoLine } from './echo-line';
import type { Effect } from './effect';

const SYNC_BEATS = Float64Array.from(PARAMETERS.delaySync.choices, (length) =>
  length === 'off' ? 0 : beatsOf(length),
);
const LONGEST_SECONDS = PARAMETERS.delaySeconds.max;
/** The repeats' low-pass at full damping. At half of it, the corner is four times as high. */
const DULLEST: Hertz = 1000;

export class Delay implements Effect {
  private readonly line: EchoLine;

  constructor(
    private readonly heap: Heap,
    private readonly sampleRate: Hertz,
  ) {
    this.line = new EchoLine(heap, LONGEST_SECONDS, sampleRate);
  }

  get memoryFrames(): Frames {
    return this.line.longestFrames;
  }

  follow(values: Float64Array): void {
    const { line, sampleRate } = this;
    const { floats } = this.heap;
    const beats = SYNC_BEATS[values[CONTROL.delaySync] | 0];
    const seconds = beats > 0 ? (60 * beats) / values[CONTROL.tempoBpm] : values[CONTROL.delaySeconds];
    line.wantedFrames = Math.max(1, Math.round(Math.min(LONGEST_SECONDS, seconds) * sampleRate)) | 0;
    const pole = Math.exp((-2 * Math.PI * DULLEST) / (sampleRate * values[CONTROL.delayDamping] ** 2));
    for (let side = 0; side < 2; side++) {
      floats[line.targetOf(ECHO_FEEDBACK) + side] = values[CONTROL.delayFeedback];
      floats[line.targetOf(ECHO_POLE) + side] = pole;
      floats[line.targetOf(ECHO_CROSSING) + side] = values[CONTROL.delayPingPong];
    }
  }

  start(): void {
    this.line.start();
  }

  render(samples: Words, frames: Frames): void {
    this.line.render(samples, frames);
  }

  stop(frames: Frames): void {
    this.line.forget(2 * frames);
  }
}
