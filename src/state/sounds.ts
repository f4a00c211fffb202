// Moving among the presets of a SoundFont, or else among the factory sounds.
import { FACTORY_SOUND_IDS, FACTORY_SOUNDS } from '../instrument/factory-sounds';
import { loadFactorySound } from './factory';
import { loadPatch } from './open';
import { usePatch } from './patch';
import { getHost } from './sampler';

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
