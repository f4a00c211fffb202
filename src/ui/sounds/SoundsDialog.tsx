import type { JSX } from 'react';
import { FACTORY_SOUND_IDS, FACTORY_SOUNDS } from '../../instrument/factory-sounds';
import { loadFactorySound } from '../../state/factory';
import { usePatch } from '../../state/patch';
import { selectPreset } from '../../state/sounds';
import { closeDialog } from '../../state/view';
import { Dialog } from '../controls';
import { PickList, type Pick } from './PickList';

const DRUM_BANK = 128;

export default function SoundsDialog(): JSX.Element {
  const { bank, name } = usePatch(({ patch }) => patch.instrument);
  const closing = (load: () => Promise<unknown>) => (): void => {
    closeDialog();
    void load();
  };
  const presets = (bank?.presets ?? []).map((preset, index): Pick => ({
    group: preset.bank === DRUM_BANK ? 'Drum kits in this SoundFont' : 'Presets in this SoundFont',
    name: preset.name,
    detail: `${preset.bank}:${preset.program}`,
    isCurrent: index === bank?.selected,
    choose: closing(() => selectPreset(index)),
  }));
  const factory = FACTORY_SOUND_IDS.map((id): Pick => ({
    group: 'Factory sounds',
    name: FACTORY_SOUNDS[id].name,
    detail: FACTORY_SOUNDS[id].about,
    isCurrent: !bank && FACTORY_SOUNDS[id].name === name,
    choose: closing(() => loadFactorySound(id)),
  }));
  return (
    <Dialog title="Sounds" onClose={closeDialog}>
      <PickList picks={[...presets, ...factory]} />
      <p className="hint">
        For a sound of your own, drop files or a folder anywhere on the page, or use Open.
      </p>
    </Dialog>
  );
}
