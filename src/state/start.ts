import { DEFAULT_SOUND } from '../instrument/factory-sounds';
import { startAudio } from './audio-output';
import { loadFactorySound } from './factory';
import { watchDifferenceSwitch } from './lab/difference-switch';
import { watchLargeInstruments } from './large-instruments';
import { watchForLinks } from './links/offer';
import { reconnectMidi } from './midi-input';
import { useSong } from './song';
import { restoreProgramChanges } from './sounds';
import { takeBookmark } from './storage/bookmark';
import { restoreWork } from './storage/restore';
import { workOffline } from './updates';

/** What stores songs is fetched once there is one. */
function keepSong(): void {
  const bookmark = takeBookmark('song');
  function begin(): void {
    stopWaiting();
    void import('./takes/open-song').then(({ restoreSong }) => restoreSong(bookmark));
  }
  const stopWaiting = useSong.subscribe(({ song }) => song && begin());
  if (bookmark.id !== undefined) begin();
}

/** Starts the sampler and gives it something to play. */
export async function start(): Promise<void> {
  watchLargeInstruments();
  watchDifferenceSwitch();
  void startAudio();
  void reconnectMidi();
  keepSong();
  watchForLinks();
  if (await restoreWork()) restoreProgramChanges();
  else await loadFactorySound(DEFAULT_SOUND);
  workOffline();
}
