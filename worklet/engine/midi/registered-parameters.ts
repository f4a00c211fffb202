// What data entry and the knobs do to a port's sixteen channels.
import { CONTROL } from '../controls';
import type { Channel } from './channel';
import { LOWER_MASTER, UPPER_MASTER, configureZone } from './mpe';
import { CHANNEL_COUNT, RPN } from './numbers';

export function enterParameter(
  channels: Channel[],
  sender: Channel,
  controller: number,
  value: number,
): void {
  const parameter = sender.parameters.enter(controller, value);
  if (parameter === RPN.none) return;
  const entered = sender.parameters.get(parameter);
  if (parameter === RPN.tuningProgram) sender.device.retune();
  const mayBeMaster = sender.index === LOWER_MASTER || sender.index === UPPER_MASTER;
  if (parameter === RPN.mpeConfiguration && mayBeMaster) configureZone(channels, sender.index, entered >> 7);
  for (let i = 0; i < CHANNEL_COUNT; i++) {
    const channel = channels[i];
    // The members of a zone share one bend range.
    const isFellowMember = sender.master !== null && channel.master === sender.master;
    if (parameter === RPN.bendRange && isFellowMember) channel.parameters.set(parameter, entered);
    if (channel.part === sender.part) channel.touch();
  }
}

/** A knob that has taken another value overrules what MIDI set before it. */
export function overruleParameters(channels: Channel[], control: number, isMpeOn: boolean): void {
  if (control === CONTROL.mpe) {
    configureZone(channels, UPPER_MASTER, 0);
    configureZone(channels, LOWER_MASTER, isMpeOn ? CHANNEL_COUNT - 1 : 0);
  }
  for (let i = 0; i < CHANNEL_COUNT; i++) {
    const { master, parameters } = channels[i];
    if (control === CONTROL.bendRangeSemitones && !master) parameters.unset(RPN.bendRange);
    channels[i].touch();
  }
}
