import { useEffect, type JSX } from 'react';
import { restingValueOf } from '../../instrument/instrument';
import { noteName } from '../../instrument/note-name';
import { hasUseFor } from '../../state/idle-knobs';
import { HIGHEST_BASE_NOTE, shiftOctave, turnPitchWheel, turnVibratoWheel, useKeys } from '../../state/keys';
import { usePatch } from '../../state/patch';
import { usePerformance } from '../../state/performance';
import { usePlaying } from '../../state/playing';
import { Button } from '../controls';
import { listenForNoteKeys } from './computer-keys';
import { Keyboard } from './Keyboard';
import './keyboard.css';
import { Wheel } from './Wheel';

const MOD_WHEEL = 1;

function Wheels(): JSX.Element {
  const bend = usePerformance((state) => state.bend);
  const resting = usePatch(({ patch }) => restingValueOf(patch.instrument.controllers, MOD_WHEEL));
  const modulation = usePlaying(({ controllers }) => controllers[MOD_WHEEL] ?? resting) / 127;
  // A SoundFont's own use for it is a vibrato too.
  const isVibrato = usePatch(
    ({ patch: { instrument } }) =>
      instrument.bank !== null ||
      (instrument.parameters.wheelVibratoCents > 0 && !hasUseFor(instrument, MOD_WHEEL)),
  );
  return (
    <>
      <Wheel label="Pitch wheel" caption="Pitch" isSprung value={bend} onChange={turnPitchWheel} />
      <Wheel
        label={isVibrato ? 'Vibrato wheel' : 'Modulation wheel'}
        caption={isVibrato ? 'Vibrato' : 'Mod'}
        value={modulation}
        onChange={turnVibratoWheel}
      />
    </>
  );
}

function Octave(): JSX.Element {
  const { baseNote, velocity } = useKeys();
  return (
    <div className="octave">
      <Button
        icon="plus"
        label="Octave up"
        disabled={baseNote === HIGHEST_BASE_NOTE}
        onClick={() => shiftOctave(1)}
      />
      <output aria-label="First computer key">{noteName(baseNote)}</output>
      <Button icon="minus" label="Octave down" disabled={baseNote === 0} onClick={() => shiftOctave(-1)} />
      <output
        className="hint"
        aria-label="Velocity of the computer keys"
        title="Velocity of the computer keys"
      >
        v{velocity}
      </output>
    </div>
  );
}

export function KeyBed(): JSX.Element {
  useEffect(listenForNoteKeys, []);
  return (
    <div className="key-bed">
      <Wheels />
      <Octave />
      <Keyboard />
    </div>
  );
}
