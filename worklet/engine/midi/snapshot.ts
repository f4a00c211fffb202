// The messages that would bring a fresh port to the state of this one: how a take opens.
import { packMidi, type EventSink } from '../events';
import type { Channel } from './channel';
import { KEY } from './keys';
import { CC, CENTRE_14_BIT, KEY_COUNT, RPN, STATUS } from './numbers';
import type { Port } from './port';

type Send = (kind: number, first: number, second: number) => void;

function describeParameter(channel: Channel, parameter: number, send: Send): void {
  if (!channel.parameters.isSet(parameter)) return;
  const value = channel.parameters.get(parameter);
  send(STATUS.controller, CC.rpnCoarse, 0);
  send(STATUS.controller, CC.rpnFine, parameter);
  send(STATUS.controller, CC.dataCoarse, value >> 7);
  send(STATUS.controller, CC.dataFine, value);
  send(STATUS.controller, CC.rpnCoarse, RPN.none);
  send(STATUS.controller, CC.rpnFine, RPN.none);
}

function describeChannel({ presets, initialControllers }: Port, channel: Channel, send: Send): void {
  if (presets.hasChosen(channel.index)) {
    send(STATUS.controller, CC.bank, presets.banks[channel.index]);
    send(STATUS.program, presets.programs[channel.index], 0);
  }
  for (const parameter of [RPN.bendRange, RPN.fineTuning, RPN.coarseTuning]) {
    describeParameter(channel, parameter, send);
  }
  channel.controllers.forEach((value, controller) => {
    if (value !== initialControllers[controller]) send(STATUS.controller, controller, Math.round(value));
  });
  const bend = (channel.bend + 1) * CENTRE_14_BIT;
  if (channel.bend !== 0) send(STATUS.bend, bend, bend >> 7);
  if (channel.pressure > 0) send(STATUS.channelPressure, channel.pressure, 0);
  for (let key = 0; key < KEY_COUNT; key++) {
    if (channel.keys.states[key] === KEY.down) send(STATUS.noteOn, key, channel.keys.velocities[key]);
  }
}

export function describePort(port: Port, defaultKeySwitch: number | null, sink: EventSink): void {
  const sendOn =
    (channel: Channel): Send =>
    (kind, first, second) =>
      sink.handle(packMidi(kind | channel.index, first, second), 0);
  const { channels, triggers } = port;
  for (const channel of channels) describeParameter(channel, RPN.mpeConfiguration, sendOn(channel));
  if (triggers.lastSwitch !== null && triggers.lastSwitch !== defaultKeySwitch) {
    sendOn(channels[0])(STATUS.noteOn, triggers.lastSwitch, 1);
    sendOn(channels[0])(STATUS.noteOff, triggers.lastSwitch, 0);
  }
  for (const channel of channels) describeChannel(port, channel, sendOn(channel));
}
