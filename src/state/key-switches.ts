import type { Instrument, KeyLabel } from '../instrument/instrument';
import { noteName } from '../instrument/note-name';
import type { MidiNote } from '../instrument/units';
import { STATUS } from '../midi/messages';
import { sendMidi } from './performance';

export interface KeySwitchKey extends KeyLabel {
  /** It stays on until another is pressed. Otherwise it acts only while it is held. */
  latches: boolean;
}

/** The keys that choose zones, from the lowest up, under the library's names or their own. */
export function keySwitchesOf({ zones, keyLabels }: Pick<Instrument, 'zones' | 'keyLabels'>): KeySwitchKey[] {
  const latches = new Map<MidiNote, boolean>();
  for (const { keySwitch } of zones) {
    if (!keySwitch) continue;
    for (const key of [keySwitch.down, keySwitch.up])
      if (key !== null && !latches.has(key)) latches.set(key, false);
    const [low, high] = keySwitch.last ?? [0, -1];
    for (let key = Math.max(0, Math.ceil(low)); key <= Math.min(127, high); key++) latches.set(key, true);
  }
  return [...latches]
    .sort(([one], [other]) => one - other)
    .map(([key, latches]) => ({
      key,
      latches,
      label: keyLabels.find((each) => each.key === key)?.label ?? noteName(key),
    }));
}

/** As a tap on its key, so that a take has it too. */
export function chooseKeySwitch(key: MidiNote): void {
  sendMidi([STATUS.noteOn, key, 1]);
  sendMidi([STATUS.noteOff, key, 0]);
}
