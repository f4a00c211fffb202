import type { JSX } from 'react';
import { usePatch } from '../../state/patch';
import { showDialog } from '../../state/view';
import { Icon } from '../controls';

export function SoundName(): JSX.Element {
  const name = usePatch(({ patch }) => patch.instrument.name);
  return (
    <div className="sound-name">
      <button
        type="button"
        aria-haspopup="dialog"
        aria-label={`Sound: ${name}`}
        onClick={() => showDialog('sounds')}
      >
        <span className="truncated">{name}</span>
        <Icon name="chevron" />
      </button>
    </div>
  );
}
