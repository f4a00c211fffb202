// Records the microphone, or what Multum is playing, into a sample.
import { create } from 'zustand';
import { fromDecibels } from '../../dsp/decibels';
import type { Audio } from '../../instrument/sample';
import type { Decibels, Seconds } from '../../instrument/units';
import { messageOf } from '../notices';
import { isPad } from '../pads/placing';
import { INPUTS } from './inputs';
import { keepRecording, type Destination } from './keeping';
import { peakOfBlock, Reel } from './reel';
import { useRecorderSetup, type Source } from './setup';

interface Recorder {
  /** When it is `ready`, the meter moves and nothing is kept. It is `waiting` for the threshold. */
  status: 'off' | 'opening' | 'ready' | 'waiting' | 'recording' | 'keeping';
  seconds: Seconds;
  peak: number;
  hasClipped: boolean;
  /** Why the input is off. */
  failure: string | null;
}

interface Threshold {
  isOn: boolean;
  levelDb: Decibels;
}

const OFF: Recorder = { status: 'off', seconds: 0, peak: 0, hasClipped: false, failure: null };
const LONGEST_RECORDING: Seconds = 120;
const LEVEL_INTERVAL: Seconds = 0.05;
const CLIPPING = 0.999;
const UNPLUGGED = 'The microphone was unplugged, or its permission withdrawn.';

export const useRecorder = create<Recorder>(() => OFF);
export const useThreshold = create<Threshold>(() => ({ isOn: false, levelDb: -30 }));

let take: { reel: Reel; source: Source; destination: Destination; hasClipped: boolean } | null = null;
/** The level since the meter was last told. */
let unshown = { peak: 0, seconds: 0 };

// A recording is in memory alone until it is kept.
addEventListener('beforeunload', (event) => take?.reel.hasStarted && event.preventDefault());

/** Its source and target are then fixed. */
export const isBusy = ({ status }: Recorder): boolean =>
  status === 'waiting' || status === 'recording' || status === 'keeping';

export const closeRecorder = (): void => useRecorderSetup.setState({ isOpen: false });

function showLevel(peak: number, seconds: Seconds): void {
  unshown = { peak: Math.max(unshown.peak, peak), seconds: unshown.seconds + seconds };
  if (unshown.seconds < LEVEL_INTERVAL) return;
  useRecorder.setState({
    peak: unshown.peak,
    seconds: take?.reel.hasStarted ? take.reel.seconds : 0,
    hasClipped: take?.hasClipped || unshown.peak >= CLIPPING,
  });
  unshown = { peak: 0, seconds: 0 };
}

function hear(block: Audio): void {
  const peak = peakOfBlock(block);
  if (take?.reel.accepts(block)) {
    const { isOn, levelDb } = useThreshold.getState();
    const wasWaiting = !take.reel.hasStarted;
    take.reel.add(block, isOn ? fromDecibels(levelDb) : 0);
    take.hasClipped ||= take.source === 'microphone' && peak >= CLIPPING;
    if (wasWaiting && take.reel.hasStarted) useRecorder.setState({ status: 'recording' });
    if (take.reel.seconds >= LONGEST_RECORDING) void stopRecording();
  } else if (take) void stopRecording();
  showLevel(peak, block.channels[0].length / block.sampleRate);
}

/** Opens an input. The result frees it, even before it has opened, and drops any recording under way. */
export function listenTo(source: Source): () => void {
  let isWanted = true;
  let close: (() => void) | undefined;
  const end = (failure: string | null): void => {
    if (!isWanted) return;
    isWanted = false;
    close?.();
    take = null;
    useRecorder.setState({ ...OFF, failure });
  };
  useRecorder.setState({ ...OFF, status: 'opening' });
  INPUTS[source]({
    onBlock: (block) => isWanted && hear(block),
    onEnded: () => void stopRecording().then(() => end(UNPLUGGED)),
  }).then(
    (opened) => {
      close = opened;
      if (isWanted) useRecorder.setState({ status: 'ready' });
      else close();
    },
    (error) => end(messageOf(error)),
  );
  return () => end(null);
}

export function startRecording(): void {
  if (useRecorder.getState().status !== 'ready') return;
  const { source, key } = useRecorderSetup.getState();
  take = {
    reel: new Reel(),
    source,
    destination: { key, isPad: key !== null && isPad(key) },
    hasClipped: false,
  };
  useRecorder.setState({ status: useThreshold.getState().isOn ? 'waiting' : 'recording' });
}

/** The recorder closes once the sound is in its place. With nothing to keep, it is ready for another try. */
export async function stopRecording(): Promise<void> {
  if (!take) return;
  const { reel, source, destination, hasClipped } = take;
  take = null;
  useRecorder.setState({ status: 'keeping' });
  const audio = reel.join();
  const isKept = audio !== null && (await keepRecording(audio, source, destination, hasClipped));
  if (useRecorder.getState().status !== 'keeping') return;
  if (isKept) closeRecorder();
  else useRecorder.setState({ status: 'ready' });
}
