// How surely a sound begins at each moment: how far a band's surprise jumps above all of its recent past,
// in standard deviations. Times are in seconds.
import type { Band } from './bands';
import { FINEST_SHARE } from './whiten';

export const STEP = 0.002;
export const WINDOW = 0.008;
export const LEAST_CLARITY = 2.5;
/** −130 dB. */
export const SILENCE = 1e-13;

const FEWEST_IN_WINDOW = 12;
/** Longer than a cycle of the lowest bass note, whose every pulse would otherwise be a hit. */
const MEMORY = 0.034;
/** How much the logarithm of a real tail's power wavers, beyond what noise would. */
const WAVER = 0.12;
/** A third of a decibel a step. */
const FASTEST_DECAY = 0.926;
const SWELL_WINDOW = 0.004;
/** In nepers a second. What rises faster is a soft attack, as of a shaker. */
const FASTEST_SWELL = 100;
const SWELL_POINTS = 13;
/** A swell is taken off twice over, since it is itself measured with noise. */
const SWELL_WEIGHT = 2.2;

export const windowOf = ({ rate }: Band): number => Math.max(WINDOW, FEWEST_IN_WINDOW / rate);

/** No surprise counts as less than this. */
export const floorAt = ({ sound }: Band, at: number): number =>
  FINEST_SHARE * sound.between(at - MEMORY, at) + SILENCE;

const deviationOf = ({ rate }: Band, seconds: number): number =>
  Math.hypot(WAVER, Math.sqrt(2 / (seconds * rate)));

/** How fast the logarithm of the power rises around a time. A median, so a tremolo or a beat counts and a jump does not. */
function swellPerSecond({ surprise }: Band, around: number): number {
  const middle = SWELL_POINTS >> 1;
  const slopes = Array.from({ length: SWELL_POINTS }, (_, point) => {
    const at = around + (point - middle) * STEP;
    const [before, after] = [at - SWELL_WINDOW, at].map((from) =>
      surprise.between(from, from + SWELL_WINDOW),
    );
    return Math.log((after + SILENCE) / (before + SILENCE)) / SWELL_WINDOW;
  });
  return Math.max(0, Math.min(FASTEST_SWELL, slopes.sort((a, b) => a - b)[middle]));
}

/** At each `STEP`, the share of its power that the sound has been keeping from step to step. It goes by peaks, so steady pulses keep all. */
function decaysOf({ surprise }: Band, count: number): Float64Array {
  const [remembered, steps] = [MEMORY, WINDOW].map((seconds) => Math.round(seconds / STEP));
  const powers = Float64Array.from({ length: count }, (_, i) =>
    surprise.between((i - steps) * STEP, i * STEP),
  );
  const peaks = powers.map((_, i) => {
    let peak = SILENCE;
    for (let j = Math.max(0, i - remembered + steps); j <= i; j++) peak = Math.max(peak, powers[j]);
    return peak;
  });
  return peaks.map((peak, i) =>
    i < remembered
      ? 1
      : Math.min(1, Math.max(FASTEST_DECAY, (peak / peaks[i - remembered]) ** (1 / remembered))),
  );
}

/** Raises the clarity at each `STEP` to that of any band of one channel. */
export function raiseClarities(clarities: Float32Array, bands: Band[]): void {
  const remembered = Math.round(MEMORY / STEP);
  const powers = new Float64Array(remembered + clarities.length);
  const decays = decaysOf(bands[0], clarities.length);
  for (const band of bands) {
    const steps = Math.round(windowOf(band) / STEP);
    const deviation = deviationOf(band, steps * STEP);
    for (let i = 0; i < powers.length; i++)
      powers[i] = band.surprise.between((i - remembered) * STEP, (i - remembered + steps) * STEP);
    for (let step = 0, i = remembered; step < clarities.length; step++, i++) {
      let past = 0;
      // Each past power counts as what would be left of it, or a ghost note would hide behind its backbeat.
      for (let j = i - steps, left = 1; j >= step && past < powers[i]; j--, left *= decays[step])
        past = Math.max(past, left * powers[j]);
      if (past >= powers[i]) continue;
      const jump = Math.log(powers[i] / (past + floorAt(band, step * STEP)));
      if (jump < LEAST_CLARITY * deviation) continue;
      const swell = SWELL_WEIGHT * swellPerSecond(bands[0], step * STEP) * steps * STEP;
      clarities[step] = Math.max(clarities[step], (jump - swell) / deviation);
    }
  }
}

/** The clarity of a stretch by itself, whatever follows it. */
export function clarityWithin(bands: Band[], from: number, to: number): number {
  const clarities = bands.map((band) => {
    const past = band.surprise.between(from - MEMORY, from) + floorAt(band, from);
    return Math.log(band.surprise.between(from, to) / past) / deviationOf(band, to - from);
  });
  return Math.max(...clarities);
}
