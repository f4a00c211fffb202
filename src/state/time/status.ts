// All that a first visit knows of the loop and the metronome. What runs them is fetched on demand.
import { create } from 'zustand';
import { notifyError } from '../notices';

/** `recording` is the first pass, and `overdubbing` any later one. */
export type LoopPhase = 'stopped' | 'counting' | 'recording' | 'playing' | 'overdubbing';

export const useLoopPhase = create<{ phase: LoopPhase }>(() => ({ phase: 'stopped' }));

export const useMetronome = create(() => ({
  isOn: false,
  levelDb: -12,
  beatsPerBar: 4,
  countInBars: 1,
  clicksInFirstPass: true,
  countsInTakes: false,
}));

/** The name under which the loop's main button is learnt. */
export const LOOP_BUTTON_ID = 'loop-button';

export function commandLoop(name: keyof typeof import('../loop/commands')): void {
  import('../loop/commands').then((commands) => commands[name]()).catch(notifyError);
}
