// Moving among the presets of a SoundFont, or else among the factory sounds.
import { create } from 'zustand';
import { FACTORY_SOUND_IDS, FACTORY_SOUNDS } from '../instrument/factory-sounds';
import { OWN_PRESET, PresetChoices } from '../instrument/presets';
import { channelOf, isNoteOn, kindOf, STATUS } from '../midi/messages';
import { loadFactorySound } from './factory';
import { loadPatch } from './open';
import { usePatch } from './patch';
import { onMidi } from './performance';
import { getHost, onHost } from './sampler';

/** The preset that a live channel last played or changed to, where that is not the selected one. */
export const usePlayedPreset = create<{ presetIndex: number }>(() => ({ presetIndex: OWN_PRESET }));

const choices = new PresetChoices();

onMidi((bytes) => {
  choices.follow(bytes[0], bytes[1], bytes[2]);
  if (kindOf(bytes) !== STATUS.program && !isNoteOn(bytes)) return;
  const presetIndex = choices.presetOf(channelOf(bytes), usePatch.getState().patch.instrument.bank);
  if (presetIndex !== usePlayedPreset.getState().presetIndex) usePlayedPreset.setState({ presetIndex });
});

function forgetProgramChanges(): void {
  choices.reset();
  usePlayedPreset.setState({ presetIndex: OWN_PRESET });
}

// As the engine does.
onHost(forgetProgramChanges);
usePatch.subscribe(({ patch }, before) => {
  const [now, then] = [patch.instrument.bank, before.patch.instrument.bank];
  if (now?.fileId !== then?.fileId || now?.selected !== then?.selected) forgetProgramChanges();
});

/** `presetIndex` counts in the presets of the instrument's bank. */
export function selectPreset(presetIndex: number): Promise<boolean> {
  const { patch } = usePatch.getState();
  const label = `Opening ${patch.instrument.bank?.presets[presetIndex].name}`;
  return loadPatch(label, async (options) =>
    (await getHost()).run('selectPreset', { patch, presetIndex }, options),
  );
}

/** The step that is still loading, so that quick presses add up. */
let pending: { index: number } | null = null;

export async function stepSound(step: 1 | -1): Promise<void> {
  const { bank, name } = usePatch.getState().patch.instrument;
  const count = bank?.presets.length ?? FACTORY_SOUND_IDS.length;
  const present = bank?.selected ?? FACTORY_SOUND_IDS.findIndex((id) => FACTORY_SOUNDS[id].name === name);
  const from = pending?.index ?? present;
  const wish = { index: from < 0 && step < 0 ? count - 1 : (from + step + count) % count };
  pending = wish;
  await (bank ? selectPreset(wish.index) : loadFactorySound(FACTORY_SOUND_IDS[wish.index]));
  if (pending === wish) pending = null;
}
