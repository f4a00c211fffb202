import { DEFAULT_SOUND } from '../instrument/factory-sounds';
import { startAudio } from './audio-output';
import { loadFactorySound } from './factory';
import { watchDifferenceSwitch } from './lab/difference-switch';
import { watchLargeInstruments } from './large-instruments';
import { reconnectMidi } from './midi-input';
import { restoreProgramChanges } from './sounds';
import { restoreWork } from './storage/restore';
import { restoreSong } from './takes/open-song';
import { workOffline } from './updates';

/** Starts the sampler and gives it something to play. */
export async function start(): Promise<void> {
  watchLargeInstruments();
  watchDifferenceSwitch();
  void startAudio();
  void reconnectMidi();
  void restoreSong();
  if (await restoreWork()) restoreProgramChanges();
  else await loadFactorySound(DEFAULT_SOUND);
  workOffline();
}
