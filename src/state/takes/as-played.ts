// What the page plays and exports of a song. The command and the library take a song as it is.
import { PARAMETERS } from '../../instrument/parameters';
import type { Song, SongEvent } from '../../instrument/song';
import { channelOf, kindOf, STATUS } from '../../midi/messages';

/** By halving or doubling, which keeps it in time. */
function withinRange(tempoBpm: number): number {
  const { min, max } = PARAMETERS.tempoBpm;
  return tempoBpm > max ? withinRange(tempoBpm / 2) : tempoBpm < min ? withinRange(tempoBpm * 2) : tempoBpm;
}

/** A MIDI file's tempos become moves of the tempo knob. Those of a saved take only serve to place its events. */
export function withTempos(song: Song): Song {
  const { events, tempos } = song;
  if (!tempos || events.some((event) => 'control' in event)) return song;
  const moves = tempos.map(({ seconds, tempoBpm }): SongEvent => ({
    seconds,
    control: 'tempoBpm',
    value: withinRange(tempoBpm),
  }));
  return { ...song, events: [...moves, ...events].sort((a, b) => a.seconds - b.seconds) };
}

/** Channels are counted through all ports. */
export function withoutChannels(song: Song, channels: number[]): Song {
  if (channels.length === 0) return song;
  const events = song.events.filter(
    (event) =>
      !('midi' in event) ||
      kindOf(event.midi) === STATUS.system ||
      !channels.includes(16 * (event.port ?? 0) + channelOf(event.midi)),
  );
  return { ...song, events };
}
