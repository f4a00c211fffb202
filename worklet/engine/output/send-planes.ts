import type { Frames } from '../../../src/instrument/units';
import { LANES, RAMP_CHORUS, RAMP_REVERB, SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import type { Sends } from '../voice/sends';

/** A route's output is planes of interleaved stereo: the dry sound, then what its voices send. */
export const PLANE = { dry: 0, reverb: 1, chorus: 2, count: 3 } as const;
export const PLANE_WORDS = 2 * SPAN_FRAMES;

export function writeSends(floats: Float32Array, lane: Words, { reverb, chorus }: Sends): void {
  floats[lane + RAMP_REVERB] = reverb.from;
  floats[lane + RAMP_REVERB + LANES] = reverb.value;
  floats[lane + RAMP_CHORUS] = chorus.from;
  floats[lane + RAMP_CHORUS + LANES] = chorus.value;
}

export function sendGroup({ kernels }: Heap, group: Words, frames: Frames, output: Words): void {
  kernels.sendLanes(group, frames, group + RAMP_REVERB, output + PLANE.reverb * PLANE_WORDS);
  kernels.sendLanes(group, frames, group + RAMP_CHORUS, output + PLANE.chorus * PLANE_WORDS);
}
