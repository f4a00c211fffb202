// Lays the filters out as the kernels read them.
import * as filters from '../../src/dsp/filters';
import { SINC_RATIO_CAP } from '../../src/instrument/modes';
import { HALF_BAND_WING, LANES, Q30_BLEND_BITS, SINC_ENTRIES } from './assembly/layout';
import type { DecimatorName, PolyphaseName, Tables } from './kernels';

const Q30_ONE = 2 ** 30;

const bitsOf = (floats: Float32Array): Int32Array => new Int32Array(floats.buffer);

/** How far from the position's whole frame the sample under a tap lies, in frames of the level read. */
type TapOffset = (tap: number, phase: number) => number;

/** Two 16-bit words: the rise for one step of the blend's leading bits, and for one of its trailing bits. */
function packedDifference(difference: number, phases: number): number {
  const perStep = difference * 2 ** (30 - Q30_BLEND_BITS);
  const perLeadingStep = Math.round((perStep * phases) / 2);
  if (Math.abs(perLeadingStep) >= 2 ** 15) throw new RangeError('The filter is too steep for a Q30 table');
  return (perLeadingStep << 16) | (Math.round(perStep) & 0xffff);
}

function polyphaseTables(
  name: PolyphaseName,
  { taps, phases, impulse }: filters.Interpolator,
  floatGain: number,
  offsetOf: TapOffset = (tap) => tap - taps / 2 + 1,
): Tables {
  const floats = new Float32Array(2 * taps * phases);
  const integers = new Int32Array(floats.length);
  const centre = (impulse.length - 1) / 2;
  for (let phase = 0; phase < phases; phase++) {
    for (let tap = 0; tap < taps; tap++) {
      const point = centre + phases * offsetOf(tap, phase) - phase;
      const difference = impulse[point - 1] - impulse[point];
      const at = 2 * (phase * taps + tap) - (tap % LANES);
      // The float kernels blend by a number from 1 to 2.
      floats[at] = floatGain * (impulse[point] - difference);
      floats[at + LANES] = floatGain * difference;
      integers[at] = Math.round(impulse[point] * Q30_ONE);
      integers[at + LANES] = packedDifference(difference, phases);
    }
  }
  return { [name]: bitsOf(floats), [`${name}Q30`]: integers };
}

/** Level −1 is kept as level 0 and the samples between, so its taps are sorted into those two halves. */
function splitTables(name: PolyphaseName, interpolator: filters.Interpolator): Tables {
  const half = interpolator.taps / 2;
  const phases = 2 * interpolator.phases;
  return polyphaseTables(name, { ...interpolator, phases }, 1, (tap, phase) => {
    const whole = (tap % half) - half / 2 + 1;
    if (tap < half) return whole;
    return whole + (2 * phase < phases ? -0.5 : 0.5);
  });
}

function decimatorTables(name: DecimatorName, coefficients: readonly number[]): Tables {
  const inEveryLane = coefficients.flatMap((coefficient) => Array<number>(LANES).fill(coefficient));
  return {
    [name]: bitsOf(Float32Array.from(inEveryLane)),
    [`${name}Q30`]: Int32Array.from(inEveryLane, (coefficient) => Math.round(coefficient * Q30_ONE)),
  };
}

function sincTable(): Int32Array {
  const wing = filters.sincWing();
  const table = new Float32Array(2 * (1 + wing.length + LANES * SINC_ENTRIES));
  table[0] = SINC_RATIO_CAP;
  for (let entry = 0; entry < wing.length - 1; entry++) {
    table[2 + 2 * entry] = wing[entry];
    table[3 + 2 * entry] = wing[entry + 1] - wing[entry];
  }
  return bitsOf(table);
}

/** The decimator adds its two branches, so what is oversampled enters it at half its level. */
const OVERSAMPLED_GAIN = 0.5;

export function playbackTables(): Tables {
  return {
    sinc: sincTable(),
    ...polyphaseTables('mipUp', filters.mipUpInterpolator(), OVERSAMPLED_GAIN),
    ...polyphaseTables('mipDown', filters.mipDownInterpolator(), 1),
    ...polyphaseTables('hqUp', filters.hqUpInterpolator(), OVERSAMPLED_GAIN),
    ...splitTables('hqDown', filters.hqDownInterpolator()),
    ...decimatorTables('decimate7', filters.MIP_DECIMATOR),
    ...decimatorTables('decimate10', filters.HQ_DECIMATOR),
  };
}

export function halfBandWing(): Int32Array {
  const taps = filters.mipHalfBand();
  return bitsOf(Float32Array.from({ length: HALF_BAND_WING }, (_, i) => 2 * taps[2 * i]));
}
