import { MODES, type Mode } from '../../../src/instrument/modes';
import { LANES } from '../../kernels/assembly/layout';
import type {
  DecimatorKernel,
  DecimatorName,
  FadeKernel,
  Heap,
  InterpolatorKernel,
} from '../../kernels/kernels';
import type { Kernels, PlainName, PolyphaseName, Tables, Words } from '../../kernels/kernels';
import { formOf, readsOf } from '../pages/forms';

/** A plain mode reads level 0 at the output's rate. A MIP mode has a kernel for each side of a ratio of 1. */
type Recipe = PlainName | { up: PolyphaseName; down: PolyphaseName; decimator: DecimatorName };

const RECIPES: Record<Mode, Recipe> = {
  nearest: 'nearest',
  linear: 'linear',
  hermite: 'hermite',
  sinc: 'sinc',
  mip: { up: 'mipUp', down: 'mipDown', decimator: 'decimate7' },
  'mip-hq': { up: 'hqUp', down: 'hqDown', decimator: 'decimate11' },
};

export interface Stage<Kernel> {
  run: Kernel;
  table: Words;
}

/** A mode in one arithmetic, ready to run. */
export interface Interpolator {
  isQ30: boolean;
  /** One of `READS`. */
  reads: number;
  form: number;
  up: Stage<InterpolatorKernel>;
  down: Stage<InterpolatorKernel>;
  /** `null` in a plain mode, which has no use for the MIP-map either. */
  decimator: Stage<DecimatorKernel> | null;
  crossfade: FadeKernel;
  /** First-order allpasses at the output's rate, whose phase is the mode's own in its passband. */
  phase: Float64Array;
}

/** For each mode in the order of `MODES`: its float form, then its Q30 form or the float one again. */
export function bindInterpolators(heap: Heap, tables: Tables): Interpolator[][] {
  const addresses = new Map([...new Set(Object.values(tables))].map((table) => [table, heap.store(table)]));
  function stage<Name extends keyof Kernels>(name: Name): Stage<Kernels[Name]> {
    const table = tables[name];
    return { run: heap.kernels[name], table: (table && addresses.get(table)) ?? 0 };
  }

  function phaseOf(decimator: DecimatorName): Float64Array {
    const coefficients = new Float32Array(Int32Array.from(tables[decimator] ?? []).buffer);
    // The odd-numbered sections are the branch that a sample on the output's grid goes through.
    return Float64Array.from(coefficients.filter((_, index) => index % (2 * LANES) === LANES));
  }

  return MODES.map((mode) => {
    const recipe = RECIPES[mode];
    const reads = readsOf(mode);
    const form = formOf(reads);
    if (typeof recipe === 'string') {
      const up = stage(recipe);
      const { crossfade } = heap.kernels;
      const phase = new Float64Array(0);
      const plain = { isQ30: false, reads, form, up, down: up, decimator: null, crossfade, phase };
      return [plain, plain];
    }
    return (['', 'Q30'] as const).map((suffix) => ({
      isQ30: suffix === 'Q30',
      reads,
      form,
      up: stage(`${recipe.up}${suffix}`),
      down: stage(`${recipe.down}${suffix}`),
      decimator: stage(`${recipe.decimator}${suffix}`),
      crossfade: heap.kernels[`crossfade${suffix}`],
      phase: phaseOf(recipe.decimator),
    }));
  });
}
