import type { JSX } from 'react';
import { toggleSong, useSong } from '../../state/song';
import { toggleRecording, useRecording } from '../../state/takes/recording';
import { commandLoop, useLoopPhase, useMetronome } from '../../state/time/status';
import { useView } from '../../state/view';
import { Button } from '../controls';
import './take-buttons.css';
import { formatTime } from './time';

/** Recording, and a button for whatever plays by itself, within reach from every tab. */
export function TakeButtons(): JSX.Element {
  const time = useRecording(({ seconds }) =>
    seconds === null ? null : seconds < 0 ? 'Count-in' : formatTime(Math.floor(seconds)),
  );
  const songName = useSong(({ song }) => song?.name);
  const playing = useSong((state) => state.playing);
  const tab = useView((view) => view.tab);
  const phase = useLoopPhase((state) => state.phase);
  const isClicking = useMetronome((state) => state.isOn);
  const isLooping = phase !== 'stopped';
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
      {isLooping && tab !== 'loop' && (
        <Button
          variant="quiet"
          className={`running ${phase}`}
          icon="loop"
          label="Stop loop"
          onClick={() => commandLoop('stopLoop')}
        >
          <span>Stop loop</span>
        </Button>
      )}
      {isClicking && !isLooping && tab !== 'loop' && tab !== 'takes' && (
        <Button
          variant="quiet"
          className="running"
          icon="metronome"
          label="Stop the metronome"
          onClick={() => useMetronome.setState({ isOn: false })}
        />
      )}
      {songName !== undefined && !isLooping && tab !== 'takes' && (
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
