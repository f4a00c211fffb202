// Keeps the sound coming out: past autoplay rules, interruptions, lost devices and dropouts.
import { create } from 'zustand';
import { MEMORY_MEGABYTES } from '../instrument/memory';
import type { Seconds } from '../instrument/units';
import { LIMITER_DELAY } from '../sampler/host';
import { notifyError } from './notices';
import { readPreference, writePreference } from './preferences';
import { onOutput, onTelemetry, startSampler, useSampler } from './sampler';

/** From the shortest to the safest. The browser rounds each to what the device can do. */
export const BUFFERS = ['interactive', 0.02, 0.04, 0.08] as const;
export type BufferSize = (typeof BUFFERS)[number];

/** The budget for pages of audio. Memory that an engine has taken cannot be given back, so a change starts another. */
export const MEMORY_CHOICES = [128, MEMORY_MEGABYTES.usual, 512, 1000, 2000];

interface AudioOutput {
  /** The browser is holding the sound back, until a click or a key or the end of a phone call. */
  isHeld: boolean;
  buffer: BufferSize;
  memoryMegabytes: number;
  /** `null` in a browser that cannot be asked. */
  latencySeconds: Seconds | null;
  /** `null` in a browser that does not count them. */
  dropouts: number | null;
  /** The next larger buffer, while the sound keeps dropping out. */
  offer?: BufferSize;
}

/** What some browsers add to the standard types. */
type CountingContext = AudioContext & { playbackStats?: { underrunEvents: number } };
type SafariNavigator = Navigator & { audioSession?: { type: string } };

const [BUFFER_KEY, MEMORY_KEY] = ['buffer.v1', 'memory.v1'];
const POLL_MS = 500;
/** A new context takes a moment to run even when it is allowed to. */
const START_GRACE_MS = 300;
/** A larger buffer is offered after this many dropouts within the window. One alone is soon forgotten. */
const DROPOUTS_BEFORE_OFFER = 3;
const DROPOUT_WINDOW_MS = 30_000;
/** The browser brings its count up to date about once a second. */
const COUNT_DELAY_MS = 1500;
/** A device that keeps failing must not have the page rebuild itself without pause. */
const RESTART_DELAY_MS = 500;
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

export const useAudioOutput = create<AudioOutput>(() => ({
  isHeld: false,
  buffer: BUFFERS.find((buffer) => buffer === readPreference(BUFFER_KEY)) ?? 'interactive',
  memoryMegabytes:
    MEMORY_CHOICES.find((size) => size === readPreference(MEMORY_KEY)) ?? MEMORY_MEGABYTES.usual,
  latencySeconds: null,
  dropouts: null,
}));

/** Safari has a fourth state, `interrupted`, which `resume` ends as it does `suspended`. */
const isStopped = ({ state }: AudioContext): boolean => state !== 'running' && state !== 'closed';

export function resumeAudio(): void {
  const context = useSampler.getState().session?.context;
  // A refusal leaves the page saying that sound is held, and the next gesture tries again.
  if (context && isStopped(context)) context.resume().catch(() => {});
}

export async function restartWith(
  change: Partial<Pick<AudioOutput, 'buffer' | 'memoryMegabytes'>>,
): Promise<void> {
  const { buffer, memoryMegabytes } = { ...useAudioOutput.getState(), ...change };
  try {
    await startSampler(buffer, 1e6 * memoryMegabytes);
    useAudioOutput.setState({ buffer, memoryMegabytes });
    if (change.buffer) writePreference(BUFFER_KEY, buffer);
    if (change.memoryMegabytes) writePreference(MEMORY_KEY, memoryMegabytes);
  } catch (error) {
    notifyError(error);
  }
}

/** In Firefox, reading `outputLatency` while a worklet runs can deadlock the tab. No feature test shows that. */
function readLatencySeconds(context: AudioContext): Seconds | null {
  if (navigator.userAgent.includes('Firefox/')) return null;
  return LIMITER_DELAY + context.baseLatency + (context.outputLatency || 0);
}

/** Only dropouts that can have been heard count. Starting up makes a few in silence on a slow machine. */
function watchStatistics(context: CountingContext): () => void {
  let heardAtMs: number[] = [];
  let soundedAtMs = -Infinity;
  let counted = 0;
  let heard = 0;
  const stopTelemetry = onTelemetry(({ voices }) => {
    if (voices.length > 0) soundedAtMs = performance.now();
  });
  const poll = (): void => {
    const nowMs = performance.now();
    const dropouts = context.playbackStats?.underrunEvents ?? null;
    const fresh = nowMs - soundedAtMs < COUNT_DELAY_MS ? Math.max(0, (dropouts ?? 0) - counted) : 0;
    counted = dropouts ?? 0;
    heard += fresh;
    heardAtMs = heardAtMs.filter((atMs) => nowMs - atMs < DROPOUT_WINDOW_MS).concat(Array(fresh).fill(nowMs));
    const larger = BUFFERS.at(BUFFERS.indexOf(useAudioOutput.getState().buffer) + 1);
    useAudioOutput.setState({
      dropouts: dropouts === null ? null : heard,
      latencySeconds: readLatencySeconds(context),
      offer: heardAtMs.length >= DROPOUTS_BEFORE_OFFER ? larger : undefined,
    });
  };
  poll();
  const timer = setInterval(poll, POLL_MS);
  return () => {
    clearInterval(timer);
    stopTelemetry();
  };
}

function watchState(context: AudioContext): () => void {
  let restart: number | undefined;
  const restartSoon = (): void => {
    clearTimeout(restart);
    restart = window.setTimeout(() => void restartWith({}), RESTART_DELAY_MS);
  };
  const showState = (): void => {
    useAudioOutput.setState({ isHeld: isStopped(context) });
    if (context.state === 'closed') restartSoon();
  };
  const grace = setTimeout(showState, context.state === 'running' ? 0 : START_GRACE_MS);
  context.addEventListener('statechange', showState);
  // The device was unplugged or has failed. A new context opens whichever is now the default.
  context.addEventListener('error', restartSoon);
  return () => {
    clearTimeout(grace);
    clearTimeout(restart);
    context.removeEventListener('statechange', showState);
    context.removeEventListener('error', restartSoon);
  };
}

export async function startAudio(): Promise<void> {
  // Otherwise an iPhone's mute switch silences Web Audio, as it does a ring tone.
  const { audioSession } = navigator as SafariNavigator;
  if (audioSession) audioSession.type = 'playback';

  for (const gesture of GESTURES) window.addEventListener(gesture, resumeAudio, { capture: true });
  document.addEventListener('visibilitychange', resumeAudio);
  navigator.mediaDevices?.addEventListener('devicechange', resumeAudio);
  onOutput(watchState);
  onOutput(watchStatistics);
  const { buffer, memoryMegabytes } = useAudioOutput.getState();
  await startSampler(buffer, 1e6 * memoryMegabytes);
}
