// Brings the song in the player back after a reload, paused where it was.
import { newId } from '../../instrument/instrument';
import type { Song } from '../../instrument/song';
import { notify } from '../notices';
import { cueSong, loopSong, seekSong, useSong, type Passage } from '../song';
import { setBookmark } from '../storage/bookmark';
import { storageTrouble } from '../storage/database';
import { heardRate } from './export';
import { storeTake } from './take';
import { openTakeShelf } from './take-shelf';
import { loadTakes, useTakes } from './takes';

/** Several tabs may each have one open. */
const MOST_KEPT = 8;

/** MIDI files are kept in the form of a take. Their ids sort by age. */
const shelf = openTakeShelf('songs');
const ids = new WeakMap<Song, string>();

async function store(song: Song, id: string): Promise<void> {
  const details = { id, recordedAtMs: Date.now(), instrumentName: '', sampleRate: heardRate(song) };
  try {
    for (const older of (await shelf.ids()).slice(0, 1 - MOST_KEPT)) await shelf.remove(older);
    await shelf.put(id, storeTake({ ...details, song }));
  } catch (error) {
    notify({
      kind: 'info',
      message: `${storageTrouble(error)}, so “${song.name}” will not be open after a reload.`,
    });
  }
}

function idOf(song: Song): string {
  const known = useTakes.getState().takes.find((take) => take.song === song)?.id ?? ids.get(song);
  if (known) return known;
  const id = `${Date.now()} ${newId()}`;
  ids.set(song, id);
  void store(song, id);
  return id;
}

function remember(): void {
  const { song, seconds, loop } = useSong.getState();
  setBookmark('song', JSON.stringify(song && { id: idOf(song), seconds, loop }));
}

async function find(id: string): Promise<Song | undefined> {
  const [stored] = await shelf.list(id);
  if (stored) ids.set(stored.song, id);
  else await loadTakes();
  return (stored ?? useTakes.getState().takes.find((take) => take.id === id))?.song;
}

/** It never rejects, and gives way to a song that the user opens meanwhile. */
export async function restoreSong({ id, seconds, loop }: Record<string, unknown>): Promise<void> {
  if (useSong.getState().song) remember();
  useSong.subscribe((now, before) => {
    // A take is cued a moment before it is listed.
    if (now.song !== before.song || now.loop !== before.loop) queueMicrotask(remember);
  });
  document.addEventListener('visibilitychange', () => useSong.getState().song && remember());
  const song = typeof id === 'string' ? await find(id).catch(() => undefined) : undefined;
  if (!song || useSong.getState().song || useSong.getState().phrase) return;
  void cueSong(song);
  if (Array.isArray(loop) && loop.length === 2 && loop.every(Number.isFinite)) loopSong(loop as Passage);
  if (typeof seconds === 'number') seekSong(seconds);
}
