import { DEFAULT_SOUND } from '../instrument/factory-sounds';
import { startAudio } from './audio-output';
import { loadFactorySound } from './factory';
import { watchLargeInstruments } from './large-instruments';
import { reconnectMidi } from './midi-input';
import { restoreWork } from './storage/restore';
import { workOffline } from './updates';

/** Starts the sampler and gives it something to play. */
export async function start(): Promise<void> {
  watchLargeInstruments();
  void startAudio();
  void reconnectMidi();
  if (!(await restoreWork())) await loadFactorySound(DEFAULT_SOUND);
  workOffline();
}
