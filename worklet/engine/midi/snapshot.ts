// The messages that would bring a fresh port to the state of this one: how a take opens, and a new engine starts.
import type { PresetChoices } from '../../../src/instrument/presets';
import { packMidi, type EventSink } from '../events';
import type { Channel } from './channel';
import type { ChannelSettings } from './channel-settings';
import { KEY } from './keys';
import { LOWER_MASTER, UPPER_MASTER } from './mpe';
import { CC, CENTRE_14_BIT, KEY_COUNT, RPN, STATUS } from './numbers';
import type { Port } from './port';

type Send = (kind: number, first: number, second: number) => void;

const sendOn =
  ({ index }: ChannelSettings, sink: EventSink): Send =>
  (kind, first, second) =>
    sink.handle(packMidi(kind | index, first, second), 0);

function describeParameter(parameter: number, value: number, send: Send): void {
  send(STATUS.controller, CC.rpnCoarse, 0);
  send(STATUS.controller, CC.rpnFine, parameter);
  send(STATUS.controller, CC.dataCoarse, value >> 7);
  send(STATUS.controller, CC.dataFine, value);
  send(STATUS.controller, CC.rpnCoarse, RPN.none);
  send(STATUS.controller, CC.rpnFine, RPN.none);
}

/** MPE zones, programs, bend ranges and tunings: what a controller says once, and then relies on. */
export function describeSettings(channels: ChannelSettings[], presets: PresetChoices, sink: EventSink): void {
  const masters = [channels[LOWER_MASTER], channels[UPPER_MASTER]];
  if (masters.some(({ parameters }) => parameters.isSet(RPN.mpeConfiguration))) {
    for (const master of masters) {
      // The other zone, or the MPE switch, may have changed it since it was announced.
      const memberCount = channels.filter((channel) => channel.master === master).length;
      if (memberCount > 0 || master.index === LOWER_MASTER)
        describeParameter(RPN.mpeConfiguration, memberCount << 7, sendOn(master, sink));
    }
  }
  for (const channel of channels) {
    const { index, parameters } = channel;
    const send = sendOn(channel, sink);
    for (const [status, first, second = 0] of presets.describe(index)) send(status, first, second);
    for (const parameter of [
      RPN.bendRange,
      RPN.fineTuning,
      RPN.coarseTuning,
      RPN.tuningBank,
      RPN.tuningProgram,
    ]) {
      if (parameters.isSet(parameter)) describeParameter(parameter, parameters.get(parameter), send);
    }
  }
}

function describePlaying({ initialControllers, triggers }: Port, channel: Channel, send: Send): void {
  channel.controllers.forEach((value, controller) => {
    // Controller 84 is over with the note that it was for.
    const isOver = controller === CC.portamentoKey && !triggers.programOf(channel).uses[controller];
    if (value !== initialControllers[controller] && !isOver)
      send(STATUS.controller, controller, Math.round(value));
  });
  if (channel.isMono) send(STATUS.controller, CC.mono, 1);
  const bend = (channel.bend + 1) * CENTRE_14_BIT;
  if (channel.bend !== 0) send(STATUS.bend, bend, bend >> 7);
  if (channel.pressure > 0) send(STATUS.channelPressure, channel.pressure, 0);
  for (let key = 0; key < KEY_COUNT; key++) {
    if (channel.keys.states[key] === KEY.down) send(STATUS.noteOn, key, channel.keys.presses[key].velocity);
  }
}

export function describePort(port: Port, defaultKeySwitch: number | null, sink: EventSink): void {
  const { channels, presets, triggers } = port;
  describeSettings(channels, presets, sink);
  if (triggers.lastSwitch !== null && triggers.lastSwitch !== defaultKeySwitch) {
    sendOn(channels[0], sink)(STATUS.noteOn, triggers.lastSwitch, 1);
    sendOn(channels[0], sink)(STATUS.noteOff, triggers.lastSwitch, 0);
  }
  for (const channel of channels) describePlaying(port, channel, sendOn(channel, sink));
}
