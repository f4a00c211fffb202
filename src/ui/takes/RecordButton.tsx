import type { JSX } from 'react';
import { startRecording, stopRecording, useRecording } from '../../state/takes/recording';
import { Button } from '../controls';
import './record-button.css';
import { formatTime } from './time';

export function RecordButton(): JSX.Element {
  const time = useRecording(({ seconds }) => (seconds === null ? null : formatTime(Math.floor(seconds))));
  return (
    <Button
      className={`record-button ${time ? 'recording' : ''}`}
      icon={time ? 'stop' : 'record'}
      label={time ? 'Stop recording' : 'Record a take'}
      onClick={() => (time ? void stopRecording() : startRecording())}
    >
      {time ? `Stop ${time}` : 'Record'}
    </Button>
  );
}
