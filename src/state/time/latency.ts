import type { Seconds } from '../../instrument/units';
import { useAudioOutput } from '../audio-output';

/** Of a wired output, for a browser that cannot be asked. */
const USUAL_LATENCY: Seconds = 0.03;

/** By how much a player hears the beat late, and so plays late. */
export const heardLateSeconds = (): Seconds => useAudioOutput.getState().latencySeconds ?? USUAL_LATENCY;
