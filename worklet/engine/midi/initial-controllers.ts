import { restingValueOf } from '../../../src/instrument/instrument';
import type { Setup } from '../library/library';

export const initialControllersOf = ({ controllers }: Setup): Float32Array =>
  Float32Array.from({ length: 128 }, (_, controller) => restingValueOf(controllers, controller));
