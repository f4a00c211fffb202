import type { Curve } from '../../../instrument/modulation';
import { STANDARD_CURVES } from '../controls';

/** By name, in the order in which they are written. */
export type Opcodes = Map<string, string>;

export const VALUES = Array.from({ length: 128 }, (_, value) => value);

/** Curves are kept to six digits. */
const CURVE_TOLERANCE = 2e-6;

/** Not every player reads an exponent. */
export function numberText(value: number): string {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(8));
  return rounded
    .toFixed(9)
    .replace(/(\.\d*?)0*$/, '$1')
    .replace(/\.$/, '')
    .replace(/^-0$/, '0');
}

/** Leaves out what is usual, and `null`. */
export function put(
  opcodes: Opcodes,
  name: string,
  value: number | string | null,
  usual?: number | string,
): void {
  if (value === null) return;
  const text = typeof value === 'number' ? numberText(value) : value;
  if (text !== String(usual)) opcodes.set(name, text);
}

export const peakOf = (curve: Curve): number =>
  curve.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak));

export function isCurve(curve: Curve, shape: (value: number) => number): boolean {
  const tolerance = CURVE_TOLERANCE * Math.abs(peakOf(curve));
  return curve.every((value, at) => Math.abs(value - shape(at)) <= tolerance);
}

/** Where straight lines must meet to give a curve that peaks at 1. Both ends are among them. */
export function cornersOf(curve: Curve): number[] {
  const corners = [0];
  for (let to = 2, from = 0; to < curve.length; to++) {
    const slope = (curve[to] - curve[from]) / (to - from);
    const isOff = (value: number, step: number): boolean =>
      Math.abs(value - curve[from] - slope * step) > CURVE_TOLERANCE;
    if (curve.slice(from, to).some(isOff)) corners.push((from = to - 1));
  }
  return [...corners, curve.length - 1];
}

/** The `<curve>` headers of a file, each once. */
export class CurveHeaders {
  readonly all: Opcodes[] = [];
  private readonly indices = new Map<string, number>();

  /** For a curve that peaks at 1. The first standard one is bipolar on some controllers, so those may not use it. */
  indexOf(curve: Curve, firstStandard = 0): number {
    const standard = STANDARD_CURVES.findIndex(
      (shape, index) => index >= firstStandard && isCurve(curve, shape),
    );
    if (standard >= 0) return standard;
    const points = cornersOf(curve).map((at): [string, string] => [
      `v${String(at).padStart(3, '0')}`,
      numberText(Number(curve[at].toFixed(7))),
    ]);
    let index = this.indices.get(String(points));
    if (index === undefined) {
      index = STANDARD_CURVES.length + this.all.length;
      this.indices.set(String(points), index);
      this.all.push(new Map([['curve_index', String(index)], ...points]));
    }
    return index;
  }
}

export const namesController = (opcodes: Opcodes, controller: number): boolean =>
  [...opcodes.keys()].some((name) => name.endsWith(`cc${controller}`));

/** The word that the reader takes for a value. */
export const nameIn = (names: Record<string, string>, value: string): string | undefined =>
  Object.keys(names).find((name) => names[name] === value);
