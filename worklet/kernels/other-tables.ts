// The tables of `mip`, `sinc` and Q30.
import { HQ_DECIMATOR, hqInterpolator, MIP_DECIMATOR, type Interpolator } from '../../src/dsp/filters';
import { mipDownInterpolator, mipUpInterpolator, sincWing } from '../../src/dsp/other-filters';
import { SINC_RATIO_CAP } from '../../src/instrument/modes';
import { LANES, Q30_BLEND_BITS, SINC_ENTRIES } from './assembly/layout';
import type { Tables } from './kernels';
import { bitsOf, decimatorTable, inEveryLane, layOutPhases, polyphaseTable } from './tables';

const Q30_ONE = 2 ** 30;

/** Two 16-bit words: the rise for one step of the blend's leading bits, and for one of its trailing bits. */
function packedDifference(difference: number, phases: number): number {
  const perStep = difference * 2 ** (30 - Q30_BLEND_BITS);
  const perLeadingStep = Math.round((perStep * phases) / 2);
  if (Math.abs(perLeadingStep) >= 2 ** 15) throw new RangeError('The filter is too steep for a Q30 table');
  return (perLeadingStep << 16) | (Math.round(perStep) & 0xffff);
}

function polyphaseQ30Table(filter: Interpolator): Int32Array {
  const integers = new Int32Array(2 * filter.taps * filter.phases);
  layOutPhases(filter, (at, weight, difference) => {
    integers[at] = Math.round(weight * Q30_ONE);
    integers[at + LANES] = packedDifference(difference, filter.phases);
  });
  return integers;
}

const decimatorQ30Table = (coefficients: readonly number[]): Int32Array =>
  Int32Array.from(inEveryLane(coefficients), (coefficient) => Math.round(coefficient * Q30_ONE));

function sincTable(): Int32Array {
  const wing = sincWing();
  const table = new Float32Array(2 * (1 + wing.length + LANES * SINC_ENTRIES));
  table[0] = SINC_RATIO_CAP;
  for (let entry = 0; entry < wing.length - 1; entry++) {
    table[2 + 2 * entry] = wing[entry];
    table[3 + 2 * entry] = wing[entry + 1] - wing[entry];
  }
  return bitsOf(table);
}

export function otherTables(): Tables {
  const [up, down, hq] = [mipUpInterpolator(), mipDownInterpolator(), polyphaseQ30Table(hqInterpolator())];
  return {
    sinc: sincTable(),
    mipUp: polyphaseTable(up),
    mipUpQ30: polyphaseQ30Table(up),
    mipDown: polyphaseTable(down),
    mipDownQ30: polyphaseQ30Table(down),
    hqUpQ30: hq,
    hqDownQ30: hq,
    decimate7: decimatorTable(MIP_DECIMATOR),
    decimate7Q30: decimatorQ30Table(MIP_DECIMATOR),
    decimate11Q30: decimatorQ30Table(HQ_DECIMATOR),
  };
}
