// Mute and solo for the channels of the song in the player.
import { create } from 'zustand';
import type { Song } from '../../instrument/song';
import { silenceChannels, useSong } from '../song';
import { scoreOf } from './score';

interface Mixer {
  muted: number[];
  soloed: number[];
}

export const useMixer = create<Mixer>(() => ({ muted: [], soloed: [] }));

/** Those that have notes, counted through all ports. */
export const channelsOf = (song: Song): number[] =>
  [...new Set(scoreOf(song).notes.map(({ channel }) => channel))].sort((a, b) => a - b);

/** While any channel is soloed, all that are soloed are heard, muted or not, and no other. */
export function toggleChannel(list: keyof Mixer, channel: number): void {
  const { song } = useSong.getState();
  if (!song) return;
  const before = useMixer.getState()[list];
  useMixer.setState({
    [list]: before.includes(channel) ? before.filter((other) => other !== channel) : [...before, channel],
  });
  const { muted, soloed } = useMixer.getState();
  silenceChannels(soloed.length > 0 ? channelsOf(song).filter((other) => !soloed.includes(other)) : muted);
}

useSong.subscribe(({ song }, before) => {
  // A take that is renamed keeps its events.
  if (song?.events !== before.song?.events) useMixer.setState({ muted: [], soloed: [] });
});
