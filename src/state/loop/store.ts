import { create } from 'zustand';
import { isMirrored } from '../sampler';
import { useSong } from '../song';
import { keepTempoWhile, useTempo } from '../tempo';
import { useLoopPhase, useMetronome } from '../time/status';
import '../time/metronome';
import type { BarLoop, Pass } from './loop';
import { USUAL_QUANTISING } from './quantise';

interface LoopState {
  loop: BarLoop;
  /** The loop before each undo or clearing since the last recording, the latest last. */
  earlier: BarLoop[];
}

const USUAL_BARS = 2;

export const useLoop = create<LoopState>(() => ({
  loop: {
    tempoBpm: useTempo.getState().tempoBpm,
    beatsPerBar: useMetronome.getState().beatsPerBar,
    bars: USUAL_BARS,
    quantising: USUAL_QUANTISING,
    passes: [],
  },
  earlier: [],
}));

export const currentLoop = (): BarLoop => useLoop.getState().loop;
export const hasLoop = (): boolean => currentLoop().passes.length > 0;

export function changeLoop(change: Partial<BarLoop>): void {
  useLoop.setState({ loop: { ...currentLoop(), ...change } });
}

export function addPass(pass: Pass): void {
  useLoop.setState(({ loop }) => ({ loop: { ...loop, passes: [...loop.passes, pass] }, earlier: [] }));
}

const isSongPlaying = (): boolean => useSong.getState().playing;

/** With its tempo and metre. */
export function takeUpLoop(loop: BarLoop): void {
  useLoop.setState({ loop });
  useMetronome.setState({ beatsPerBar: loop.beatsPerBar });
  if (!isSongPlaying()) useTempo.setState({ tempoBpm: loop.tempoBpm });
}

keepTempoWhile(() => hasLoop() || useLoopPhase.getState().phase !== 'stopped');

// A song has the tempo only on loan.
useTempo.subscribe(
  ({ tempoBpm }) => (hasLoop() && (isSongPlaying() || isMirrored())) || changeLoop({ tempoBpm }),
);
useSong.subscribe(({ playing }, before) => {
  if (before.playing && !playing && hasLoop()) useTempo.setState({ tempoBpm: currentLoop().tempoBpm });
});
useMetronome.subscribe(({ beatsPerBar }) => hasLoop() || changeLoop({ beatsPerBar }));
