import type { Curve } from '../../instrument/modulation';

/** Collects a program's curves, each once however many zones use it. */
export class CurveTable {
  readonly curves: Curve[] = [];
  private readonly indexByName = new Map<string, number>();

  /** The index of the curve that `name` describes in full. `valueAt` is called only for a new name. */
  add(name: string, valueAt: (sourceValue: number) => number): number {
    let index = this.indexByName.get(name);
    if (index === undefined) {
      // Six digits are finer than the ear and keep a saved instrument small.
      index = this.curves.push(Array.from({ length: 128 }, (_, x) => Number(valueAt(x).toPrecision(6)))) - 1;
      this.indexByName.set(name, index);
    }
    return index;
  }
}
