import captureUrl from '../../worklet/capture?worker&url';
import type { Audio } from '../instrument/sample';
import type { Seconds } from '../instrument/units';

export interface MicrophoneListener {
  /** About 20 times a second, with the length so far and the peak since the last call. */
  onLevel(seconds: Seconds, peak: number): void;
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

function join(blocks: Float32Array[]): Float32Array {
  const joined = new Float32Array(blocks.length * (blocks[0]?.length ?? 0));
  blocks.forEach((block, index) => joined.set(block, index * block.length));
  return joined;
}

/** Starts recording, or rejects with a message for people. The result frees the device and gives the audio. */
export async function openMicrophone({ onLevel, onEnded }: MicrophoneListener): Promise<() => Audio> {
  // Made before the question is asked, while the click still counts as leave to start audio.
  const context = new AudioContext({ latencyHint: 'playback' });
  const { sampleRate } = context;
  const blocks: Float32Array[][] = [];
  let tracks: MediaStreamTrack[] = [];
  const restoreSession = allowRecording();
  const close = (): void => {
    for (const track of tracks) track.stop();
    void context.close();
    restoreSession();
  };
  try {
    await context.audioWorklet.addModule(captureUrl);
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    tracks = stream.getTracks();
    tracks[0].onended = onEnded;
    const node = new AudioWorkletNode(context, 'multum-capture', { numberOfOutputs: 0 });
    node.port.onmessage = ({ data }: MessageEvent<Float32Array[]>) => {
      blocks.push(data);
      const peaks = data.map((channel) =>
        channel.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0),
      );
      onLevel((blocks.length * data[0].length) / sampleRate, Math.max(...peaks));
    };
    const source = context.createMediaStreamSource(stream);
    source.connect(node);
    void context.resume();
    return () => {
      node.port.onmessage = null;
      source.disconnect();
      close();
      return { sampleRate, channels: [0, 1].map((side) => join(blocks.map((block) => block[side]))) };
    };
  } catch (error) {
    close();
    const { name, message } = error as Error;
    throw new Error(CAUSES[name] ?? `The microphone could not be opened: ${message}`, { cause: error });
  }
}
