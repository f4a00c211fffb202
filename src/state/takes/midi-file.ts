import type { Song } from '../../instrument/song';
import { download } from '../download';
import { runJob } from '../jobs';

const savedEvents = new WeakSet<Song['events']>();

/** Whether all of its events have been saved to a file. */
export const isInMidiFile = (song: Song): boolean => savedEvents.has(song.events);

export async function saveAsMidi(song: Song): Promise<void> {
  const file = await runJob(`Saving ${song.name}`, 'saveSong', { song });
  if (!file) return;
  download(file, `${song.name}.mid`);
  savedEvents.add(song.events);
}
