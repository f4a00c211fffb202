import type { Song } from '../../instrument/song';
import { download } from '../download';
import { runJob } from '../jobs';
import { silencedOf } from '../song';
import { withoutChannels } from './as-played';

const savedEvents = new WeakSet<Song['events']>();

/** Whether all of its events have been saved to a file. */
export const isInMidiFile = (song: Song): boolean => savedEvents.has(song.events);

/** Without the channels that the player has silenced. */
export async function saveAsMidi(whole: Song): Promise<void> {
  const song = withoutChannels(whole, silencedOf(whole));
  const file = await runJob(`Saving ${song.name}`, 'saveSong', { song });
  if (!file) return;
  download(file, `${song.name}.mid`);
  savedEvents.add(song.events);
}
