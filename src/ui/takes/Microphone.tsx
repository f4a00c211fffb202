import { useEffect, type JSX } from 'react';
import { decibels } from '../../dsp/decibels';
import { clamp } from '../../instrument/units';
import { keepMicrophone, startMicrophone, stopMicrophone, useMicrophone } from '../../state/takes/microphone';
import { Button, Section } from '../controls';
import { formatTime } from './time';

const METER_FLOOR_DB = -60;

function Level(): JSX.Element {
  const { seconds, peak, hasClipped } = useMicrophone();
  const levelDb = Math.round(clamp(decibels(peak), METER_FLOOR_DB, 0));
  return (
    <div className="row">
      <div
        className={`input-level ${hasClipped ? 'clipped' : ''}`}
        role="meter"
        aria-label="Input level"
        aria-valuemin={METER_FLOOR_DB}
        aria-valuemax={0}
        aria-valuenow={levelDb}
        aria-valuetext={`${levelDb} dB`}
      >
        <div style={{ scale: `${1 - levelDb / METER_FLOOR_DB} 1` }} />
      </div>
      <span role="timer">{formatTime(seconds, 1)}</span>
    </div>
  );
}

export function Microphone(): JSX.Element {
  const status = useMicrophone((state) => state.status);
  const failure = useMicrophone((state) => state.failure);
  const isRecording = status === 'recording';
  // The microphone is never left open where nothing shows that it is.
  useEffect(() => () => void keepMicrophone(), []);
  return (
    <Section title="Microphone" className="microphone">
      {isRecording ? (
        <Level />
      ) : (
        <p className="hint">
          {status === 'asking'
            ? 'Waiting for your permission…'
            : 'Sing or play one note. It is trimmed, tuned and put on the keys.'}
        </p>
      )}
      {failure && <p role="alert">{failure}</p>}
      <div className="row">
        <Button
          variant={isRecording ? 'primary' : 'plain'}
          icon={isRecording ? 'stop' : 'microphone'}
          onClick={() => void (isRecording ? keepMicrophone() : startMicrophone())}
        >
          {isRecording ? 'Stop and use it' : 'Record a sample'}
        </Button>
        {isRecording && <Button onClick={stopMicrophone}>Discard</Button>}
      </div>
    </Section>
  );
}
