import { lazy, Suspense, useEffect, type JSX } from 'react';
import { restingValueOf } from '../../instrument/instrument';
import { MOD_WHEEL } from '../../instrument/modulation';
import { noteName } from '../../instrument/note-name';
import { hasUseFor } from '../../state/idle-knobs';
import {
  HIGHEST_BASE_NOTE,
  releaseAllKeys,
  shiftOctave,
  turnPitchWheel,
  turnVibratoWheel,
  useKeys,
} from '../../state/keys';
import { showPads, usePadView } from '../../state/pads/view';
import { usePatch } from '../../state/patch';
import { usePerformance } from '../../state/performance';
import { usePlaying } from '../../state/playing';
import { useRecorderSetup } from '../../state/sampling/setup';
import { Button } from '../controls';
import { ErrorBoundary } from '../frame/ErrorBoundary';
import { listenForReleases } from './computer-keys';
import { Keyboard } from './Keyboard';
import './keyboard.css';
import { Wheel } from './Wheel';

const PadBed = lazy(() => import('../pads/PadBed'));
const Recorder = lazy(() => import('../sampling/Recorder'));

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

const failure = (message: string): JSX.Element => (
  <p className="bed-failure" role="alert">
    This could not be shown. {message}
  </p>
);

/** The keys or the pads, and above them the recorder while it is open. */
export function KeyBed(): JSX.Element {
  const showsPads = usePadView((view) => view.showsPads);
  const isRecorderOpen = useRecorderSetup((setup) => setup.isOpen);
  useEffect(listenForReleases, []);
  // A key that leaves the page never hears that it was let go.
  useEffect(() => releaseAllKeys, [showsPads]);
  return (
    <div className="hands">
      {isRecorderOpen && (
        <ErrorBoundary fallback={failure}>
          <Suspense>
            <Recorder />
          </Suspense>
        </ErrorBoundary>
      )}
      <div className={`key-bed ${showsPads ? 'with-pads' : ''}`}>
        <Wheels />
        <Button
          className="bed-switch"
          icon={showsPads ? 'keys' : 'pads'}
          label={showsPads ? 'Show keys' : 'Show pads'}
          onClick={() => showPads(!showsPads)}
        >
          {showsPads ? 'Keys' : 'Pads'}
        </Button>
        {showsPads ? (
          <ErrorBoundary fallback={failure}>
            <Suspense>
              <PadBed />
            </Suspense>
          </ErrorBoundary>
        ) : (
          <>
            <Octave />
            <Keyboard />
          </>
        )}
      </div>
    </div>
  );
}
