import type { JSX } from 'react';
import type { Song } from '../../instrument/song';
import {
  loopSong,
  seekSong,
  SHORTEST_PASSAGE_SECONDS,
  toggleSong,
  useSong,
  type Passage,
} from '../../state/song';
import { Button, Toggle } from '../controls';
import { NumberField } from '../controls/NumberField';
import { formatTime, parseTime } from './time';

function Clock({ song }: { song: Song }): JSX.Element {
  const time = useSong(({ seconds }) => formatTime(Math.min(seconds, song.seconds), 1));
  return (
    <span className="song-clock">
      {time} <span className="hint">/ {formatTime(song.seconds, 1)}</span>
    </span>
  );
}

function LoopFields({ song, loop: [from, to] }: { song: Song; loop: Passage }): JSX.Element {
  const field = {
    hideLabel: true,
    step: 0.1,
    parse: parseTime,
    format: (time: number) => formatTime(time, 2),
  };
  return (
    <>
      <NumberField
        {...field}
        label="Loop start"
        value={from}
        min={0}
        max={to - SHORTEST_PASSAGE_SECONDS}
        onChange={(time) => loopSong([time, to])}
      />
      <span className="hint">to</span>
      <NumberField
        {...field}
        label="Loop end"
        value={to}
        min={from + SHORTEST_PASSAGE_SECONDS}
        max={song.seconds}
        onChange={(time) => loopSong([from, time])}
      />
    </>
  );
}

export function Transport({ song }: { song: Song }): JSX.Element {
  const playing = useSong((state) => state.playing);
  const loop = useSong((state) => state.loop);
  return (
    <div className="row">
      <Button icon="rewind" label="Back to the start" onClick={() => seekSong(loop?.[0] ?? 0)} />
      <Button className="song-play" variant="primary" icon={playing ? 'pause' : 'play'} onClick={toggleSong}>
        {playing ? 'Pause' : 'Play'}
      </Button>
      <Clock song={song} />
      <Toggle
        label="Loop"
        checked={loop !== null}
        onChange={(on) => loopSong(on ? [0, song.seconds] : null)}
      />
      {loop ? (
        <LoopFields song={song} loop={loop} />
      ) : (
        <span className="hint">Drag across the notes to loop a passage.</span>
      )}
    </div>
  );
}
