// The hold switch. It works the sostenuto pedal, which leaves the sustain pedal to the player.
import { create } from 'zustand';
import { CONTROLLER, isNoteOn, STATUS } from '../../midi/messages';
import { liveChannels, onMidi, sendMidi } from '../performance';

export const useHold = create<{ isOn: boolean }>(() => ({ isOn: false }));

const heldChannels = new Set<number>();

function pedal(channel: number, value: number): void {
  sendMidi([STATUS.controller | channel, CONTROLLER.sostenuto, value]);
}

/** Lets go of what was held, and catches the keys that are down on these channels. */
function catchKeys(channels: number[]): void {
  heldChannels.forEach((channel) => pedal(channel, 0));
  heldChannels.clear();
  for (const channel of channels) {
    heldChannels.add(channel);
    pedal(channel, 127);
  }
}

/** While it is on, a note or chord sounds until the next is played. */
export function setHold(isOn: boolean): void {
  useHold.setState({ isOn });
  catchKeys(isOn ? liveChannels() : []);
}

onMidi((bytes) => {
  if (useHold.getState().isOn && isNoteOn(bytes)) catchKeys(liveChannels());
});
