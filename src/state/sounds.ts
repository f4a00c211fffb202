// Moving among the presets of a SoundFont, or else among the factory sounds.
import { create } from 'zustand';
import { isReset } from '../instrument/exclusive';
import { OWN_PRESET, type Bank } from '../instrument/instrument';
import { PresetChoices } from '../instrument/presets';
import { channelOf, isNoteOn, kindOf, STATUS } from '../midi/messages';
import { notifyError } from './notices';
import { loadPatch } from './open';
import { usePatch } from './patch';
import { onMidi, sendMidi } from './performance';
import { getHost } from './sampler';
import { setBookmark, takeBookmark } from './storage/bookmark';

/** The preset that a live channel last played or changed to, where that is not the selected one. */
export const usePlayedPreset = create<{ presetIndex: number }>(() => ({ presetIndex: OWN_PRESET }));

const choices = new PresetChoices();

/** The bank select and program change that each channel last had, in the order of their coming. */
const changes = new Map<number, number[][]>();

const bankName = (bank: Bank | null): string => `${bank?.fileId} ${bank?.selected}`;

function rememberChanges(): void {
  const bank = bankName(usePatch.getState().patch.instrument.bank);
  setBookmark('programs', JSON.stringify({ bank, messages: [...changes.values()].flat() }));
}

function forgetChanges(): void {
  usePlayedPreset.setState({ presetIndex: OWN_PRESET });
  if (changes.size === 0) return;
  changes.clear();
  rememberChanges();
}

onMidi((bytes) => {
  choices.followMessage(bytes);
  if (isReset(bytes)) forgetChanges();
  if (kindOf(bytes) !== STATUS.program && !isNoteOn(bytes)) return;
  const [channel, { bank }] = [channelOf(bytes), usePatch.getState().patch.instrument];
  const presetIndex = choices.presetOf(channel, bank);
  if (presetIndex !== usePlayedPreset.getState().presetIndex) usePlayedPreset.setState({ presetIndex });
  if (!bank || isNoteOn(bytes)) return;
  changes.delete(channel);
  changes.set(channel, choices.describe(channel));
  rememberChanges();
});

// As the engine does, it forgets program changes when another instrument or preset is chosen.
usePatch.subscribe(({ patch }, before) => {
  if (bankName(patch.instrument.bank) === bankName(before.patch.instrument.bank)) return;
  choices.forgetPrograms();
  forgetChanges();
});

/** Sends the program changes again that the restored instrument had been given. */
export function restoreProgramChanges(): void {
  const { bank, messages } = takeBookmark('programs');
  if (bank !== bankName(usePatch.getState().patch.instrument.bank) || !Array.isArray(messages)) return;
  for (const bytes of messages) if (Array.isArray(bytes) && bytes.every(Number.isInteger)) sendMidi(bytes);
}

/** `presetIndex` counts in the presets of the instrument's bank. */
export function selectPreset(presetIndex: number): Promise<boolean> {
  const { patch } = usePatch.getState();
  const label = `Opening ${patch.instrument.bank?.presets[presetIndex].name}`;
  return loadPatch(label, async (options) =>
    (await getHost()).run('selectPreset', { patch, presetIndex }, options),
  );
}

export async function stepSound(step: 1 | -1): Promise<void> {
  await import('./sound-list').then((list) => list.stepThroughSounds(step), notifyError);
}
