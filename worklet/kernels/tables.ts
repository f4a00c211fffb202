// Lays the filters out as the kernels read them.
import {
  HQ_DECIMATOR,
  hqEmphasis,
  hqInterpolator,
  mipHalfBand,
  type Interpolator,
} from '../../src/dsp/filters';
import { EMPHASIS_WING, HALF_BAND_WING, LANES } from './assembly/layout';
import type { Tables } from './kernels';

/** How far the float kernels' blend runs from one phase to the next. It is 0 halfway. */
const FULL_BLEND = 2 ** 32;

export const bitsOf = (floats: Float32Array): Int32Array => new Int32Array(floats.buffer);

/** The decimator adds its two branches, so what is oversampled enters it at half its level. */
const OVERSAMPLED_GAIN = 0.5;

/** Calls `place` for each weight, with its difference from the next phase's, which lies `LANES` words on. */
export function layOutPhases(
  { taps, phases, rows }: Interpolator,
  place: (at: number, weight: number, difference: number) => void,
): void {
  for (let phase = 0; phase < phases; phase++) {
    for (let tap = 0; tap < taps; tap++) {
      const weight = rows[phase][tap];
      place(2 * (phase * taps + tap) - (tap % LANES), weight, rows[phase + 1][tap] - weight);
    }
  }
}

export function polyphaseTable(filter: Interpolator): Int32Array {
  const floats = new Float32Array(2 * filter.taps * filter.phases);
  layOutPhases(filter, (at, weight, difference) => {
    floats[at] = OVERSAMPLED_GAIN * (weight + difference / 2);
    floats[at + LANES] = (OVERSAMPLED_GAIN * difference) / FULL_BLEND;
  });
  return bitsOf(floats);
}

export const inEveryLane = (values: readonly number[]): number[] =>
  values.flatMap((value) => Array<number>(LANES).fill(value));

export const decimatorTable = (coefficients: readonly number[]): Int32Array =>
  bitsOf(Float32Array.from(inEveryLane(coefficients)));

export function coreTables(): Tables {
  const hq = polyphaseTable(hqInterpolator());
  return { hqUp: hq, hqDown: hq, decimate11: decimatorTable(HQ_DECIMATOR) };
}

export function halfBandWing(): Int32Array {
  const taps = mipHalfBand();
  return bitsOf(Float32Array.from({ length: HALF_BAND_WING }, (_, i) => 2 * taps[2 * i]));
}

export function emphasisTable(): Int32Array {
  const wing = [...hqEmphasis().subarray(EMPHASIS_WING)];
  return new Int32Array(Float64Array.from(wing.flatMap((tap) => [tap, tap])).buffer);
}
