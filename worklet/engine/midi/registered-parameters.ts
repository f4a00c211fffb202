// What data entry and the knobs do to a port's sixteen channels.
import { CONTROL } from '../controls';
import type { ChannelSettings } from './channel-settings';
import { LOWER_MASTER, UPPER_MASTER, configureZone } from './mpe';
import { CHANNEL_COUNT, RPN } from './numbers';

/** Returns the number of the parameter that changed, or `RPN.none`. */
export function enterParameter(
  channels: ChannelSettings[],
  sender: ChannelSettings,
  controller: number,
  value: number,
): number {
  const parameter = sender.parameters.enter(controller, value);
  if (parameter === RPN.none) return parameter;
  const entered = sender.parameters.get(parameter);
  const mayBeMaster = sender.index === LOWER_MASTER || sender.index === UPPER_MASTER;
  if (parameter === RPN.mpeConfiguration && mayBeMaster) configureZone(channels, sender.index, entered >> 7);
  for (let i = 0; i < CHANNEL_COUNT; i++) {
    const channel = channels[i];
    // The members of a zone share one bend range.
    const isFellowMember = sender.master !== null && channel.master === sender.master;
    if (parameter === RPN.bendRange && isFellowMember) channel.parameters.set(parameter, entered);
    if (channel.part === sender.part) channel.touch();
  }
  return parameter;
}

/** A knob that has taken another value overrules what MIDI set before it. */
export function overruleParameters(channels: ChannelSettings[], control: number, isMpeOn: boolean): void {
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
