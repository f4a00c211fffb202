import type { JSX } from 'react';
import { toggleSong, useSong } from '../../state/song';
import { toggleRecording, useRecording } from '../../state/takes/recording';
import { useView } from '../../state/view';
import { Button } from '../controls';
import './take-buttons.css';
import { formatTime } from './time';

/** Recording, and the song's play button, within reach from every tab. */
export function TakeButtons(): JSX.Element {
  const time = useRecording(({ seconds }) => (seconds === null ? null : formatTime(Math.floor(seconds))));
  const songName = useSong(({ song }) => song?.name);
  const playing = useSong((state) => state.playing);
  const isPlayerShown = useView(({ tab }) => tab === 'takes');
  return (
    <div className="take-buttons">
      <Button
        variant="quiet"
        className={`record-button ${time ? 'recording' : ''}`}
        icon={time ? 'stop' : 'record'}
        label={time ? 'Stop recording' : 'Record a take'}
        onClick={toggleRecording}
      >
        <span>{time ?? 'Record'}</span>
      </Button>
      {songName !== undefined && !isPlayerShown && (
        <Button
          variant="quiet"
          icon={playing ? 'pause' : 'play'}
          label={`${playing ? 'Pause' : 'Play'} ${songName}`}
          onClick={toggleSong}
        />
      )}
    </div>
  );
}
