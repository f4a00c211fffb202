import type { Audio } from '../instrument/sample';
import { createCapture } from './capture';

export interface InputListener {
  /** Each has two channels. */
  onBlock(block: Audio): void;
  /** The device was unplugged, or its permission withdrawn. */
  onEnded(): void;
}

/** These three are made for speech, and would ruin an instrument's tone and decay. */
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

const CAUSES: Record<string, string> = {
  NotAllowedError:
    'The microphone is blocked. Allow it for this page in the site settings beside the address bar, and for the browser in the system’s privacy settings; then try again.',
  NotFoundError: 'No microphone was found. Connect one and try again.',
  NotReadableError: 'The microphone could not be started. Another program may be using it.',
};

/** Safari refuses to record in the `playback` session that the page plays in. The result puts that back. */
function allowRecording(): () => void {
  const { audioSession } = navigator as Navigator & { audioSession?: { type: string } };
  if (!audioSession) return () => undefined;
  const { type } = audioSession;
  audioSession.type = 'play-and-record';
  return () => (audioSession.type = type);
}

/** Starts listening, or rejects with a message for people. The result frees the device. */
export async function openMicrophone({ onBlock, onEnded }: InputListener): Promise<() => void> {
  const capture = createCapture();
  let tracks: MediaStreamTrack[] = [];
  const restoreSession = allowRecording();
  const close = (): void => {
    capture.close();
    for (const track of tracks) track.stop();
    restoreSession();
  };
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    tracks = stream.getTracks();
    tracks[0].onended = onEnded;
    await capture.start(stream, onBlock);
    return close;
  } catch (error) {
    close();
    const { name, message } = error as Error;
    throw new Error(CAUSES[name] ?? `The microphone could not be opened: ${message}`, { cause: error });
  }
}
