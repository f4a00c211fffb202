import { create } from 'zustand';
import { noteName } from '../../instrument/note-name';
import type { Audio } from '../../instrument/sample';
import type { Seconds } from '../../instrument/units';
import { openMicrophone } from '../../sampler/microphone';
import { messageOf, notify } from '../notices';
import { loadPatch } from '../open';
import { usePatch } from '../patch';
import { getHost } from '../sampler';
import { markAsOwnWork } from '../storage/autosave';

interface MicrophoneState {
  status: 'off' | 'asking' | 'recording';
  seconds: Seconds;
  peak: number;
  hasClipped: boolean;
  /** Why it could not be opened. */
  failure: string | null;
}

const OFF: MicrophoneState = { status: 'off', seconds: 0, peak: 0, hasClipped: false, failure: null };
export const useMicrophone = create<MicrophoneState>(() => OFF);

export const LONGEST_RECORDING_SECONDS = 120;
const CLIPPING = 0.999;

let stop: (() => Audio) | null = null;

// A recording is in memory alone until it is stopped.
addEventListener('beforeunload', (event) => stop && event.preventDefault());

function onLevel(seconds: Seconds, peak: number): void {
  useMicrophone.setState(({ hasClipped }) => ({ seconds, peak, hasClipped: hasClipped || peak >= CLIPPING }));
  if (seconds >= LONGEST_RECORDING_SECONDS) void keepMicrophone();
}

export async function startMicrophone(): Promise<void> {
  if (useMicrophone.getState().status !== 'off') return;
  useMicrophone.setState({ ...OFF, status: 'asking' });
  try {
    stop = await openMicrophone({ onLevel, onEnded: () => void keepMicrophone() });
    useMicrophone.setState({ status: 'recording' });
  } catch (error) {
    useMicrophone.setState({ ...OFF, failure: messageOf(error) });
  }
}

/** Frees the device, and gives what it heard. */
export function stopMicrophone(): Audio | undefined {
  const audio = stop?.();
  stop = null;
  useMicrophone.setState(OFF);
  return audio;
}

/** Ends the recording and plays it as a new instrument. */
export async function keepMicrophone(): Promise<void> {
  const { hasClipped } = useMicrophone.getState();
  const audio = stopMicrophone();
  if (!audio) return;
  const isLoaded = await loadPatch('Trimming the recording', async (options) => ({
    patch: await (await getHost()).run('openRecording', audio, options),
  }));
  if (!isLoaded) return;
  markAsOwnWork();
  const [{ root, rootFrom }] = usePatch.getState().patch.instrument.zones;
  const pitch =
    rootFrom === 'detected'
      ? `Its root is ${noteName(root)}.`
      : `It has no clear pitch, so ${noteName(root)} plays it as it was.`;
  const clipping = hasClipped ? ' The input clipped: turn it down for a cleaner one.' : '';
  notify({
    kind: hasClipped ? 'warning' : 'info',
    message: `Your recording is on the keys. ${pitch}${clipping}`,
    topic: 'microphone',
  });
}
