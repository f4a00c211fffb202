import type { JSX } from 'react';
import { useSong } from '../../state/song';
import { Section } from '../controls';
import { Player } from './Player';
import { TakeList } from './TakeList';
import { TakeTiming } from './TakeTiming';
import './takes.css';

export default function TakesTab(): JSX.Element {
  const song = useSong((state) => state.song);
  return (
    <div className="takes">
      <TakeList />
      <TakeTiming />
      {song ? (
        <Player song={song} />
      ) : (
        <Section title="Player" className="song-player">
          <div className="display song-invitation">
            <p className="song-name">Record a take, or drop a MIDI file</p>
            <p className="hint">
              It plays here on the current instrument, ready to loop, save or export as WAV.
            </p>
          </div>
        </Section>
      )}
    </div>
  );
}
