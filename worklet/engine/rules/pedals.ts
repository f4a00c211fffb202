// What holds a note whose key is up. Each zone names its own pedals.
import { INPUT } from '../../../src/instrument/modulation';
import type { ControllerRange, Pedal, Zone } from '../../../src/instrument/zone';
import type { Note } from '../voice/note';
import type { Voice } from '../voice/voice';

const isDown = (pedal: Pedal | null, controllers: Float32Array): boolean =>
  pedal !== null && controllers[pedal.controller] >= pedal.threshold;

/** `isCaught`: the key was down when the sostenuto pedal was pressed. */
export const pedalsHold = (zone: Zone, controllers: Float32Array, isCaught: boolean): boolean =>
  isDown(zone.sustainPedal, controllers) || (isCaught && isDown(zone.sostenutoPedal, controllers));

/** A controller may start at a fraction, and the bend lies between whole values. */
export function isInRange({ controller, range }: ControllerRange, note: Note): boolean {
  const read = note.read(controller);
  const value = controller < 128 ? Math.round(read) : controller === INPUT.bend ? Math.floor(read) : read;
  return value >= range[0] && value <= range[1];
}

/** A zone that a controller started is held for as long as that stays in range. */
export function isPedalled({ zone: { model }, note }: Voice): boolean {
  const { controllers, keys } = note.channel;
  if (model.trigger !== 'controller') return pedalsHold(model, controllers, keys.caught[note.key] !== 0);
  note.readExpression();
  for (let i = 0; i < model.startedBy.length; i++) if (isInRange(model.startedBy[i], note)) return true;
  return false;
}
