import type { ControllerSetting } from '../../instrument/instrument';
import { SOURCE, type ModulationInput } from '../../instrument/modulation';
import type { InstrumentParameters } from '../../instrument/parameters';
import { CurveTable } from '../library/curve-table';
import { EXTENDED } from './opcode-names';
import type { Opcodes } from './opcodes';
import type { SfzDocument } from './parse';

type Shape = (value: number) => number;

const SOURCES = new Map<number, number>([
  [EXTENDED.bend, SOURCE.bend],
  [EXTENDED.chanaft, SOURCE.channelPressure],
  [EXTENDED.polyaft, SOURCE.keyPressure],
  [EXTENDED.velocity, SOURCE.velocity],
  [EXTENDED.key, SOURCE.key],
  [EXTENDED.random, SOURCE.random],
  [EXTENDED.bipolarRandom, SOURCE.random],
]);
const BIPOLAR_SOURCES: number[] = [EXTENDED.bend, EXTENDED.bipolarRandom];
/** From here up, ARIA's controllers are only knobs on its panel. */
const FIRST_PANEL_CONTROLLER = 143;
const MOD_WHEEL = 1;
const RESTING_VALUES: Record<number, number> = { 7: 127, 10: 64, 11: 127, 74: 64 };

/** Zero at both 63 and 64, as libraries write the centre either way. */
const bipolar: Shape = (value) => (Math.min(value - 63, 0) + Math.max(value - 64, 0)) / 63;

/** The curves that every SFZ player knows, by index. */
const STANDARD_CURVES: Shape[] = [
  (value) => value / 127,
  bipolar,
  (value) => 1 - value / 127,
  (value) => 0 - bipolar(value),
  (value) => (value / 127) ** 2,
  (value) => Math.sqrt(value / 127),
  (value) => Math.sqrt(1 - value / 127),
];

/** Straight lines through the points, from 0 at the bottom to 1 at the top unless they say otherwise. */
export function throughPoints(points: Map<number, number>): Shape {
  const sorted = [...new Map([[0, 0], [127, 1], ...points])].sort(([a], [b]) => a - b);
  return (value) => {
    const next = sorted.findIndex(([x]) => x >= value);
    const [x1, y1] = sorted[next];
    if (x1 === value) return y1;
    const [x0, y0] = sorted[next - 1];
    return y0 + ((y1 - y0) * (value - x0)) / (x1 - x0);
  };
}

/** A library's controllers and curves, as its regions refer to them. */
export class Controls {
  readonly table = new CurveTable();
  /** Sources that cannot be moved here, and so stay where the library starts them. */
  readonly fixed = new Set<number>();
  private readonly used = new Set<number>();
  private readonly shapes = new Map(STANDARD_CURVES.entries());
  private readonly initial: Map<number, number>;
  private readonly labels: ReadonlyMap<number, string>;

  constructor({ control, curves }: SfzDocument) {
    curves.forEach((curve, order) => this.addCurve(curve, order));
    this.initial = control.numbers('set_cc', 0, 127);
    for (const [number, value] of control.numbers('set_hdcc', 0, 1)) this.initial.set(number, value * 127);
    this.labels = control.texts('label_cc');
  }

  get settings(): ControllerSetting[] {
    const numbers = new Set([...this.labels.keys(), ...this.initial.keys()]);
    return [...numbers]
      .filter((controller) => controller < 128)
      .map((controller) => ({
        controller,
        value: this.startOf(controller),
        label: this.labels.get(controller)?.slice(0, 64) || null,
      }));
  }

  /** A library that has its own use for the wheel or for pressure gets no vibrato from them as well. */
  get vibratoKnobs(): Partial<InstrumentParameters> {
    const usesPressure = this.used.has(SOURCE.channelPressure) || this.used.has(SOURCE.keyPressure);
    return {
      ...(this.used.has(MOD_WHEEL) && { wheelVibratoCents: 0 }),
      ...(usesPressure && { pressureVibratoCents: 0 }),
    };
  }

  startOf(number: number): number {
    return this.initial.get(number) ?? RESTING_VALUES[number] ?? 0;
  }

  /** The engine's source for an SFZ controller number, if it has one. */
  sourceOf(number: number): number | undefined {
    const source = number < 128 ? number : SOURCES.get(number);
    if (source === undefined) this.fixed.add(number);
    else this.used.add(source);
    return source;
  }

  /** A controller seen through a curve: an input, a constant, or `null` if nothing can stand for it. */
  inputOf(number: number, curveIndex: number): ModulationInput | number | null {
    const index = BIPOLAR_SOURCES.includes(number) && curveIndex === 0 ? 1 : curveIndex;
    const shape = this.shapes.get(index) ?? STANDARD_CURVES[0];
    const source = this.sourceOf(number);
    if (source === undefined) return number < FIRST_PANEL_CONTROLLER ? null : shape(this.startOf(number));
    return { source, curve: shape === STANDARD_CURVES[0] ? null : this.table.add(`curve ${index}`, shape) };
  }

  private addCurve(curve: Opcodes, order: number): void {
    const index = curve.integer('curve_index', 0, 65_535) ?? STANDARD_CURVES.length + order;
    this.shapes.set(index, throughPoints(curve.numbers('v', -100, 100)));
  }
}
