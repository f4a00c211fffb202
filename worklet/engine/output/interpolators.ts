import { MODES, type Mode } from '../../../src/instrument/modes';
import { LANES } from '../../kernels/assembly/layout';
import type {
  DecimatorKernel,
  DecimatorName,
  FadeKernel,
  Heap,
  InterpolatorKernel,
} from '../../kernels/kernels';
import type {
  KernelKit,
  Kernels,
  KernelSet,
  PlainName,
  PolyphaseName,
  Tables,
  Words,
} from '../../kernels/kernels';
import { CACHE_LINE_WORDS } from '../../kernels/kernels';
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

/** Room for the tables of all modes, since nothing can be reserved once there are pages. */
const TABLE_WORDS: Words = 80_000;
const STAND_IN = MODES.indexOf('mip-hq');

/** The modes whose kernels have come. */
export class Interpolators {
  /** In the order of `MODES`: each one's float form, then its Q30 form or the float one again. */
  private readonly modes: (Interpolator | null)[][] = MODES.map(() => [null, null]);
  private readonly kernels: Partial<Kernels> = {};
  private readonly tables: Tables = {};
  private readonly addresses = new Map<Int32Array | undefined, Words>();
  private readonly start: Words;
  private usedWords: Words = 0;

  constructor(
    private readonly heap: Heap,
    { tables, otherModes }: KernelKit,
  ) {
    this.start = heap.reserve(TABLE_WORDS);
    this.add(heap.kernels, tables);
    if (otherModes) this.addSet(otherModes);
  }

  of(mode: number, q30: number): Interpolator {
    return this.modes[mode][q30] ?? (this.modes[STAND_IN][0] as Interpolator);
  }

  /** This allocates. */
  addSet({ module, tables }: KernelSet): void {
    this.add(this.heap.link(module), tables);
  }

  private add(kernels: Partial<Kernels>, tables: Tables): void {
    Object.assign(this.kernels, kernels);
    Object.assign(this.tables, tables);
    for (const table of new Set(Object.values(tables))) {
      const address = this.start + this.usedWords;
      this.usedWords += Math.ceil(table.length / CACHE_LINE_WORDS) * CACHE_LINE_WORDS;
      if (this.usedWords > TABLE_WORDS) throw new RangeError('The tables need more room');
      this.heap.integers.set(table, address);
      this.addresses.set(table, address);
    }
    MODES.forEach((mode, index) => {
      const forms = this.modes[index];
      forms[0] ??= this.bind(mode, '');
      forms[1] ??= typeof RECIPES[mode] === 'string' ? forms[0] : this.bind(mode, 'Q30');
    });
  }

  private bind(mode: Mode, suffix: '' | 'Q30'): Interpolator | null {
    const recipe = RECIPES[mode];
    const isPlain = typeof recipe === 'string';
    const up = this.stage(isPlain ? recipe : (`${recipe.up}${suffix}` as const));
    if (!up.run) return null;
    const reads = readsOf(mode);
    return {
      isQ30: suffix === 'Q30',
      reads,
      form: formOf(reads),
      up,
      down: isPlain ? up : this.stage(`${recipe.down}${suffix}`),
      decimator: isPlain ? null : this.stage(`${recipe.decimator}${suffix}`),
      crossfade: this.stage(`crossfade${suffix}`).run,
      phase: isPlain ? new Float64Array(0) : this.phaseOf(recipe.decimator),
    };
  }

  private stage<Name extends keyof Kernels>(name: Name): Stage<Kernels[Name]> {
    return { run: this.kernels[name] as Kernels[Name], table: this.addresses.get(this.tables[name]) ?? 0 };
  }

  private phaseOf(decimator: DecimatorName): Float64Array {
    const coefficients = new Float32Array(Int32Array.from(this.tables[decimator] ?? []).buffer);
    // The odd-numbered sections are the branch that a sample on the output's grid goes through.
    return Float64Array.from(coefficients.filter((_, index) => index % (2 * LANES) === LANES));
  }
}
