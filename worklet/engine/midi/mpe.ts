import type { ChannelSettings } from './channel-settings';
import { CHANNEL_COUNT, RPN } from './numbers';

export const LOWER_MASTER = 0;
export const UPPER_MASTER = CHANNEL_COUNT - 1;
const MEMBER_BEND_RANGE = 48 << 7;

/** Gives a master the next `memberCount` channels, as MPE's configuration message does. 0 ends its zone. */
export function configureZone(channels: ChannelSettings[], masterIndex: number, memberCount: number): void {
  const master = channels[masterIndex];
  for (let i = 0; i < CHANNEL_COUNT; i++) {
    const channel = channels[i];
    const isMember = i !== masterIndex && Math.abs(i - masterIndex) <= memberCount;
    // A zone that takes the other's master channel has taken its members too.
    if (isMember) {
      channel.master = master;
      channel.parameters.set(RPN.bendRange, MEMBER_BEND_RANGE);
    } else if (channel.master === master || (channel === master && memberCount > 0)) {
      channel.master = null;
      channel.parameters.unset(RPN.bendRange);
    }
    channel.touch();
  }
}
