import type { Frames } from '../../../src/instrument/units';
import type { Words } from '../../kernels/kernels';

/** It turns its input into its wet sound. Its `Send` sees to levels, and to when it runs. */
export interface Effect {
  /** For how long it can be silent and still hold something. */
  readonly memoryFrames: Frames;
  /** Reads its controls, and glides to them. */
  follow(values: Float64Array): void;
  /** From silence, at the settings that it last read. */
  start(): void;
  /** In place, on interleaved stereo. */
  render(samples: Words, frames: Frames): void;
  /** Forgets so many frames: all that it has rendered since it started. */
  stop(frames: Frames): void;
}
