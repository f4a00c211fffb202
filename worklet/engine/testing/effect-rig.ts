// One effect by itself, on signals that a test makes up.
import { encodeControl } from '../../../src/instrument/parameters';
import { Heap } from '../../kernels/kernels';
import { kernelKit } from '../../kernels/kit';
import { CONTROL, ControlValues } from '../controls';

/** Its wet sound for an input, which silence follows up to so many frames. */
export async function wetOf(Effect, controls, input: Float32Array[], frames: number, rate = 48000) {
  const heap = new Heap((await kernelKit()).module);
  const effect = new Effect(heap, rate);
  const samples = heap.reserve(256);
  const { values } = new ControlValues();
  for (const id in controls) values[CONTROL[id]] = encodeControl(id, controls[id]);
  effect.follow(values);
  effect.start();
  const sides = [new Float32Array(frames), new Float32Array(frames)];
  for (let at = 0; at < frames; at += 128) {
    for (let i = 0; i < 256; i++) heap.floats[samples + i] = input[i & 1][at + (i >> 1)] ?? 0;
    effect.render(samples, 128);
    for (let i = 0; i < 256; i++) sides[i & 1][at + (i >> 1)] = heap.floats[samples + i];
  }
  return sides;
}
