import type { Setup } from '../library/library';
import { CC, CENTRE } from './numbers';

export function initialControllersOf({ controllers }: Setup): Float32Array {
  const values = new Float32Array(128);
  values[CC.volume] = values[CC.expression] = 127;
  values[CC.pan] = values[CC.timbre] = CENTRE;
  for (const { controller, value } of controllers) values[controller] = value;
  return values;
}
