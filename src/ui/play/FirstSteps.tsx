import type { JSX } from 'react';
import { DEFAULT_SOUND, FACTORY_SOUNDS } from '../../instrument/factory-sounds';
import { useListening } from '../../state/listening';
import { usePatch } from '../../state/patch';

/** What to try first. It is there only with the sound and the slots that a first visit starts with. */
export function FirstSteps(): JSX.Element | null {
  const isFirstSound = usePatch(({ patch }) => patch.instrument.name === FACTORY_SOUNDS[DEFAULT_SOUND].name);
  const isFirstPair = useListening(({ modeA, modeB }) => modeA === 'mip-hq' && modeB === 'linear');
  if (!isFirstSound || !isFirstPair) return null;
  return (
    <p className="first-steps">
      Hold <kbd>K</kbd> or <kbd>L</kbd> and press <kbd>B</kbd> to switch the aliasing on and off. Drop a
      sample anywhere to play your own.
    </p>
  );
}
