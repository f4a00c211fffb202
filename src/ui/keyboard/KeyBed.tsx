import { useEffect, type JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { HIGHEST_BASE_NOTE, shiftOctave, turnPitchWheel, turnVibratoWheel, useKeys } from '../../state/keys';
import { usePerformance, useVibratoWheel } from '../../state/performance';
import { Button } from '../controls';
import { listenForNoteKeys } from './computer-keys';
import { Keyboard } from './Keyboard';
import './keyboard.css';
import { Wheel } from './Wheel';

function Wheels(): JSX.Element {
  const bend = usePerformance((state) => state.bend);
  const vibrato = useVibratoWheel();
  return (
    <>
      <Wheel label="Pitch wheel" caption="Pitch" isSprung value={bend} onChange={turnPitchWheel} />
      <Wheel label="Vibrato wheel" caption="Vibrato" value={vibrato} onChange={turnVibratoWheel} />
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
