import { peakOf } from '../dsp/levels';
import type { Audio } from '../instrument/sample';
import type { Seconds } from '../instrument/units';
import { createCapture } from './capture';

export interface MicrophoneListener {
  /** About 20 times a second, with the length so far and the peak since the last call. */
  onLevel(seconds: Seconds, peak: number): void;
  /** The device was unplugged, or its permission withdrawn. */
  onEnded(): void;
}

/** These three are made for speech, and would ruin an instrument's tone and decay. */
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

const LEVEL_INTERVAL: Seconds = 0.05;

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

function join(blocks: Float32Array[]): Float32Array {
  const joined = new Float32Array(blocks.reduce((frames, block) => frames + block.length, 0));
  blocks.reduce((at, block) => (joined.set(block, at), at + block.length), 0);
  return joined;
}

/** Starts recording, or rejects with a message for people. The result frees the device and gives the audio. */
export async function openMicrophone({ onLevel, onEnded }: MicrophoneListener): Promise<() => Audio> {
  const capture = createCapture();
  const blocks: Audio[] = [];
  let tracks: MediaStreamTrack[] = [];
  let [seconds, toldSeconds, peak] = [0, 0, 0];
  const restoreSession = allowRecording();
  const close = (): void => {
    capture.close();
    for (const track of tracks) track.stop();
    restoreSession();
  };
  const onBlock = (block: Audio): void => {
    blocks.push(block);
    seconds += block.channels[0].length / block.sampleRate;
    peak = Math.max(peak, ...block.channels.map(peakOf));
    if (seconds < toldSeconds + LEVEL_INTERVAL) return;
    onLevel(seconds, peak);
    [toldSeconds, peak] = [seconds, 0];
  };
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    tracks = stream.getTracks();
    tracks[0].onended = onEnded;
    await capture.start(stream, onBlock);
    return () => {
      close();
      const channels = [0, 1].map((side) => join(blocks.map((block) => block.channels[side])));
      return { sampleRate: blocks[0]?.sampleRate ?? 48_000, channels };
    };
  } catch (error) {
    close();
    const { name, message } = error as Error;
    throw new Error(CAUSES[name] ?? `The microphone could not be opened: ${message}`, { cause: error });
  }
}
