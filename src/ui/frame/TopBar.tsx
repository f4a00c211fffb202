import type { JSX } from 'react';
import { panic } from '../../state/performance';
import { showDialog } from '../../state/view';
import { Button } from '../controls';
import { OpenButtons } from '../files/OpenButtons';
import { WorkBar } from '../library/WorkBar';
import { MidiButton } from '../devices/MidiButton';
import { SoundName } from '../sounds/SoundName';
import { Indicators } from './Indicators';
import { Meter } from './Meter';
import './top-bar.css';
import { useIsPhone } from './use-is-phone';

export function TopBar(): JSX.Element {
  const isPhone = useIsPhone();
  return (
    <header className="top-bar">
      <h1>Multum</h1>
      <SoundName />
      <div className="top-files">
        <OpenButtons />
        <WorkBar />
      </div>
      <div className="top-output">
        <MidiButton />
        <Meter />
        {isPhone && <Indicators />}
        <Button title="Silence every note (Esc)" onClick={panic}>
          Panic
        </Button>
        <Button
          variant="quiet"
          className="help-button"
          icon="help"
          label="Shortcuts"
          onClick={() => showDialog('shortcuts')}
        />
      </div>
    </header>
  );
}
