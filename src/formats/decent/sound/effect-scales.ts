// Between DecentSampler's measures for its effects and ours, either way.
import type { Seconds } from '../../../instrument/units';

/** Its room is taken for Freeverb's, which has the same three controls: echoes this far apart, which keep 70 to 98 %. */
const ECHO: Seconds = 0.0312;
const [LEAST_KEPT, KEPT_PER_SIZE] = [0.7, 0.28];

export const secondsOfRoom = (size: number): Seconds =>
  (-3 * ECHO) / Math.log10(LEAST_KEPT + KEPT_PER_SIZE * size);
export const roomOfSeconds = (seconds: Seconds): number =>
  (10 ** ((-3 * ECHO) / seconds) - LEAST_KEPT) / KEPT_PER_SIZE;

/** A mix fades from dry to wet. Our amounts add to the dry sound, and so reach only as far as equal parts. */
export const amountOfMix = (mix: number): number => Math.min(1, mix / (1 - mix));
export const mixOfAmount = (amount: number): number => amount / (1 + amount);

/** What the sum must be multiplied by, to be as loud as the mix. */
export const gainOfMix = (mix: number): number => Math.hypot(mix, 1 - mix) / Math.hypot(1, amountOfMix(mix));
