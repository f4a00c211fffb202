// Runs the engine's looper, and records what is played over it.
import { isNoteOff, isNoteOn, STATUS } from '../../midi/messages';
import { playersSetup, readPlayed, sendCycle } from '../../sampler/loop-link';
import { usePatch } from '../patch';
import { usePlaying } from '../playing';
import { currentHost, getHost, onTelemetry } from '../sampler';
import { pauseSong, useSong } from '../song';
import { useTempo } from '../tempo';
import { heardLateSeconds } from '../time/latency';
import { clickThroughFirstPass } from '../time/metronome';
import { useLoopPhase, useMetronome, type LoopPhase } from '../time/status';
import { arrange } from './arrange';
import { lengthBeatsOf, type Pass } from './loop';
import { PassRecorder } from './pass-recorder';
import { addPass, changeLoop, currentLoop, hasLoop, useLoop } from './store';

/** There is one for as long as the looper runs. */
let recorder: PassRecorder | null = null;
/** Until the engine has answered a start, what it reports is of the run before. */
let isAnswered = false;
/** Wheels send floods of messages, and the loop is not arranged anew for each. */
const LONGEST_UNSHOWN_MS = 150;
let unshownSinceMs: number | null = null;
let report = { beats: 0, atMs: 0 };

const phase = (): LoopPhase => useLoopPhase.getState().phase;
const enter = (next: LoopPhase): void => void (next === phase() || useLoopPhase.setState({ phase: next }));
const beatsIn = (seconds: number): number => (seconds * useTempo.getState().tempoBpm) / 60;
const isInFirstPass = (): boolean => phase() === 'counting' || phase() === 'recording';

/** How far a picture runs on from the last report. */
const LONGEST_GUESS_SECONDS = 0.1;

/** The beat that is coming out of the speakers now. */
export function heardBeats(): number {
  const since = Math.min(LONGEST_GUESS_SECONDS, (performance.now() - report.atMs) / 1000);
  return report.beats + (isAnswered ? beatsIn(since - heardLateSeconds()) : 0);
}

function send(): void {
  const [host, loop] = [currentHost(), currentLoop()];
  if (host && recorder) sendCycle(host.timing, arrange(loop, recorder.run), lengthBeatsOf(loop));
}

function openPass(isFirst: boolean): void {
  const host = currentHost();
  if (!host) return;
  const { controllers, defaultKeySwitch } = usePatch.getState().patch.instrument;
  const { keySwitch } = usePlaying.getState();
  const switches =
    keySwitch === null || keySwitch === defaultKeySwitch ? [] : [[STATUS.noteOn, keySwitch, 1]];
  const setup = [...playersSetup(host.timing), ...switches];
  recorder?.open({ isFirst, setup, controllers, lengthBeats: lengthBeatsOf(currentLoop()) });
}

/** Plays the loop from the top. If there is none, it counts in and records one. */
export async function startLoop(): Promise<void> {
  const host = await getHost();
  if (useSong.getState().playing || useSong.getState().phrase) await pauseSong();
  const { countInBars, beatsPerBar } = useMetronome.getState();
  const fromBeat = hasLoop() ? 0 : -countInBars * beatsPerBar;
  const started = (recorder = new PassRecorder(Date.now(), addPass));
  [isAnswered, report] = [false, { beats: fromBeat, atMs: 0 }];
  if (hasLoop()) useTempo.setState({ tempoBpm: currentLoop().tempoBpm });
  else openPass(true);
  enter(hasLoop() ? 'playing' : fromBeat < 0 ? 'counting' : 'recording');
  send();
  clickThroughFirstPass(hasLoop() ? 0 : Infinity);
  host.timing.send({ type: 'run', fromBeat });
  await host.timing.flush();
  if (recorder === started) isAnswered = true;
}

export function stopLoop(): void {
  const stopped = recorder;
  if (!stopped) return;
  recorder = null;
  stopped.liftAll(heardBeats());
  clickThroughFirstPass(0);
  currentHost()?.timing.send({ type: 'halt' });
  // Otherwise the count-in would go on.
  if (report.beats < 0) currentHost()?.timing.send({ type: 'beat', fromBeat: 0 });
  enter('stopped');
  showChanges();
}

export function startOverdub(): void {
  openPass(false);
  enter('overdubbing');
}

/** The loop plays on, if it has a note. */
export async function finishPass(): Promise<void> {
  const finished = recorder;
  // The last notes may still be on their way.
  await currentHost()?.timing.flush();
  if (recorder !== finished) return;
  if (!hasLoop()) return stopLoop();
  recorder?.close();
  clickThroughFirstPass(0);
  enter('playing');
}

/** Call once it has been taken out of the loop. */
export function forgetPass(pass: Pass): void {
  recorder?.forget(pass);
}

/** The recorder changes passes in place. */
function showChanges(): void {
  unshownSinceMs = null;
  changeLoop({});
}

function hear(list: Float64Array): void {
  const listening = recorder;
  if (!listening || !isAnswered) return;
  const late = beatsIn(heardLateSeconds());
  const taken = readPlayed(list).filter(({ beat, midi }) => listening.hear(beat - late, midi));
  if (taken.length > 0) unshownSinceMs ??= performance.now();
  if (taken.some(({ midi }) => isNoteOn(midi) || isNoteOff(midi))) showChanges();
  if (isInFirstPass()) clickThroughFirstPass(listening.endBeat);
}

useLoop.subscribe(({ loop }, before) => {
  // The engine follows the tempo by itself.
  if (loop !== before.loop && loop.tempoBpm === before.loop.tempoBpm) send();
});

useSong.subscribe(({ playing, phrase }) => (playing || phrase) && stopLoop());

onTelemetry(({ loop: { running, beats } }) => {
  if (!recorder || !isAnswered) return;
  report = { beats, atMs: performance.now() };
  if (!running) return stopLoop();
  if (unshownSinceMs !== null && report.atMs - unshownSinceMs > LONGEST_UNSHOWN_MS) showChanges();
  if (isInFirstPass() && heardBeats() >= 0) enter(heardBeats() < recorder.endBeat ? 'recording' : 'playing');
});

void getHost().then(({ timing }) => {
  timing.onPlayed(hear);
  timing.onLost(() => (isAnswered = false));
  timing.onRestart(() => {
    const wasRunning = recorder !== null;
    stopLoop();
    if (wasRunning && hasLoop()) void startLoop();
  });
});
