import type { JSX } from 'react';
import { DEFAULT_SOUND, FACTORY_SOUNDS } from '../../instrument/factory-sounds';
import { loadFactorySound } from '../../state/factory';
import { useListening } from '../../state/listening';
import { usePatch } from '../../state/patch';

/** What to try first: the sound that a first visit starts with, and the bright one on which its two slots differ. */
export function FirstSteps(): JSX.Element | null {
  const name = usePatch(({ patch }) => patch.instrument.name);
  const isFirstPair = useListening(({ modeA, modeB }) => modeA === 'mip-hq' && modeB === 'linear');
  const isBright = name === FACTORY_SOUNDS.harpsichord;
  if (!isFirstPair || !(isBright || name === FACTORY_SOUNDS[DEFAULT_SOUND])) return null;
  return (
    <>
      {isBright ? (
        <p className="first-steps">
          Hold <kbd>K</kbd> or <kbd>L</kbd> and press <kbd>B</kbd> to switch the aliasing on and off.
        </p>
      ) : (
        <p className="first-steps">
          Play from <kbd>A</kbd> to <kbd>L</kbd>, or drop a sample anywhere.
        </p>
      )}
      <button
        type="button"
        className="button"
        onClick={() => void loadFactorySound(isBright ? DEFAULT_SOUND : 'harpsichord')}
      >
        {isBright ? 'Back to the piano' : 'Hear aliasing'}
      </button>
    </>
  );
}
