// Lays the filters out as the kernels read them.
import * as filters from '../../src/dsp/filters';
import { SINC_RATIO_CAP } from '../../src/instrument/modes';
import { EMPHASIS_WING, HALF_BAND_WING, LANES, Q30_BLEND_BITS, SINC_ENTRIES } from './assembly/layout';
import type { DecimatorName, PolyphaseName, Tables } from './kernels';

const Q30_ONE = 2 ** 30;
/** How far the float kernels' blend runs from one phase to the next. It is 0 halfway. */
const FULL_BLEND = 2 ** 32;

const bitsOf = (floats: Float32Array): Int32Array => new Int32Array(floats.buffer);

/** Two 16-bit words: the rise for one step of the blend's leading bits, and for one of its trailing bits. */
function packedDifference(difference: number, phases: number): number {
  const perStep = difference * 2 ** (30 - Q30_BLEND_BITS);
  const perLeadingStep = Math.round((perStep * phases) / 2);
  if (Math.abs(perLeadingStep) >= 2 ** 15) throw new RangeError('The filter is too steep for a Q30 table');
  return (perLeadingStep << 16) | (Math.round(perStep) & 0xffff);
}

/** The decimator adds its two branches, so what is oversampled enters it at half its level. */
const OVERSAMPLED_GAIN = 0.5;

function polyphaseTables(names: PolyphaseName[], { taps, phases, rows }: filters.Interpolator): Tables {
  const floats = new Float32Array(2 * taps * phases);
  const integers = new Int32Array(floats.length);
  for (let phase = 0; phase < phases; phase++) {
    for (let tap = 0; tap < taps; tap++) {
      const weight = rows[phase][tap];
      const difference = rows[phase + 1][tap] - weight;
      const at = 2 * (phase * taps + tap) - (tap % LANES);
      floats[at] = OVERSAMPLED_GAIN * (weight + difference / 2);
      floats[at + LANES] = (OVERSAMPLED_GAIN * difference) / FULL_BLEND;
      integers[at] = Math.round(weight * Q30_ONE);
      integers[at + LANES] = packedDifference(difference, phases);
    }
  }
  const bits = bitsOf(floats);
  return Object.assign({}, ...names.map((name) => ({ [name]: bits, [`${name}Q30`]: integers })));
}

const inEveryLane = (values: readonly number[]): number[] =>
  values.flatMap((value) => Array<number>(LANES).fill(value));

function decimatorTables(name: DecimatorName, coefficients: readonly number[]): Tables {
  const vectors = inEveryLane(coefficients);
  return {
    [name]: bitsOf(Float32Array.from(vectors)),
    [`${name}Q30`]: Int32Array.from(vectors, (coefficient) => Math.round(coefficient * Q30_ONE)),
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

export function playbackTables(): Tables {
  return {
    sinc: sincTable(),
    ...polyphaseTables(['mipUp'], filters.mipUpInterpolator()),
    ...polyphaseTables(['mipDown'], filters.mipDownInterpolator()),
    ...polyphaseTables(['hqUp', 'hqDown'], filters.hqInterpolator()),
    ...decimatorTables('decimate7', filters.MIP_DECIMATOR),
    ...decimatorTables('decimate11', filters.HQ_DECIMATOR),
  };
}

export function halfBandWing(): Int32Array {
  const taps = filters.mipHalfBand();
  return bitsOf(Float32Array.from({ length: HALF_BAND_WING }, (_, i) => 2 * taps[2 * i]));
}

export function emphasisTable(): Int32Array {
  const wing = [...filters.hqEmphasis().subarray(EMPHASIS_WING)];
  return new Int32Array(Float64Array.from(wing.flatMap((tap) => [tap, tap])).buffer);
}
