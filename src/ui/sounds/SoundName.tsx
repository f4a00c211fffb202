import { useEffect, type JSX } from 'react';
import { OWN_PRESET } from '../../instrument/instrument';
import { usePatch } from '../../state/patch';
import { stepSound, usePlayedPreset } from '../../state/sounds';
import { showDialog } from '../../state/view';
import { Button, Icon } from '../controls';

export function SoundName(): JSX.Element {
  const name = usePatch(({ patch }) => patch.instrument.name);
  const bank = usePatch(({ patch }) => patch.instrument.bank);
  const played = usePlayedPreset((state) => state.presetIndex);
  const preset = bank?.presets[played === OWN_PRESET ? bank.selected : played]?.name;
  useEffect(() => {
    if (name) document.title = `${name} · Multum`;
  }, [name]);
  return (
    <div className="sound-name">
      <button
        type="button"
        aria-haspopup="dialog"
        aria-label={`Sound: ${preset ? `${preset}, ` : ''}${name}`}
        onClick={() => showDialog('sounds')}
      >
        <span className="truncated">
          {preset ? (
            <>
              {preset} <span className="hint">{name}</span>
            </>
          ) : (
            name
          )}
        </span>
        <Icon name="chevron" />
      </button>
      <Button variant="quiet" icon="left" label="Previous sound" onClick={() => void stepSound(-1)} />
      <Button variant="quiet" icon="right" label="Next sound" onClick={() => void stepSound(1)} />
    </div>
  );
}
