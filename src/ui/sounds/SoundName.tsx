import { useEffect, type JSX } from 'react';
import { usePatch } from '../../state/patch';
import { stepSound } from '../../state/sounds';
import { showDialog } from '../../state/view';
import { Button, Icon } from '../controls';

export function SoundName(): JSX.Element {
  const name = usePatch(({ patch }) => patch.instrument.name);
  useEffect(() => {
    if (name) document.title = `${name} · Multum`;
  }, [name]);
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
      <Button variant="quiet" icon="left" label="Previous sound" onClick={() => void stepSound(-1)} />
      <Button variant="quiet" icon="right" label="Next sound" onClick={() => void stepSound(1)} />
    </div>
  );
}
