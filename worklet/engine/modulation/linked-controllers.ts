import { STAYS, valueSetBy, type LinkedParameter } from '../../../src/instrument/controller-links';
import { CONTROL } from '../controls';
import type { CoreEngine } from '../core-engine';
import { firstDataOf, packMidi, secondDataOf, statusOf } from '../events';
import { STATUS } from '../midi/numbers';
import type { Port } from '../midi/port';

function setParameter(
  { library, controls, monitor }: CoreEngine,
  id: LinkedParameter,
  positions: Float32Array,
): void {
  const { controllers } = library.setup;
  const control = CONTROL[id];
  controls.values[control] = 1;
  for (let i = 0; i < controllers.length; i++) {
    const { controller, parameters } = controllers[i];
    for (let j = 0; parameters && j < parameters.length; j++)
      if (parameters[j].id === id)
        controls.values[control] *= parameters[j].values[positions[controller] & 127];
  }
  monitor.followControl(control);
}

/** Gives a port a message, and moves whatever the instrument has linked to it. A key moves that before it sounds. */
export function receiveLinked(engine: CoreEngine, port: Port, code: number): void {
  const { controllers } = engine.library.setup;
  const status = statusOf(code);
  const channel = status & 15;
  for (let i = 0; i < controllers.length; i++) {
    const { controller, setBy, parameters } = controllers[i];
    const value = setBy ? valueSetBy(setBy, status, firstDataOf(code), secondDataOf(code)) : STAYS;
    const isOwn = status === (STATUS.controller | channel) && firstDataOf(code) === controller;
    if (value !== STAYS) port.receive(packMidi(STATUS.controller | channel, controller, value));
    else if (!isOwn) continue;
    if (!parameters) continue;
    const positions = port.channels[channel].controllers;
    // The message itself comes last, and the parameters need its value now.
    if (isOwn) positions[controller] = secondDataOf(code);
    for (let j = 0; j < parameters.length; j++) setParameter(engine, parameters[j].id, positions);
  }
  port.receive(code);
}
