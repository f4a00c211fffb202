import { restingValueOf, type ControllerSetting } from '../../instrument/instrument';
import { INPUT, MOD_WHEEL, type Input } from '../../instrument/modulation';
import type { InstrumentParameters } from '../../instrument/parameters';
import { CurveTable } from '../library/curve-table';
import { LONGEST_LABEL } from '../library/limits';
import { SPARE_CONTROLLERS } from '../library/spare-controllers';
import { EXTENDED } from './opcode-names';
import type { Opcodes } from './opcodes';
import type { SfzDocument } from './parse';

type Shape = (value: number) => number;

export const SOURCES = new Map<number, number>([
  [EXTENDED.bend, INPUT.bend],
  [EXTENDED.chanaft, INPUT.channelPressure],
  [EXTENDED.polyaft, INPUT.keyPressure],
  [EXTENDED.velocity, INPUT.velocity],
  [EXTENDED.releaseVelocity, INPUT.releaseVelocity],
  [EXTENDED.key, INPUT.key],
  [EXTENDED.gate, INPUT.keysDown],
  [EXTENDED.random, INPUT.zoneRandom],
  [EXTENDED.bipolarRandom, INPUT.zoneRandom],
  [EXTENDED.alternate, INPUT.alternate],
  [EXTENDED.keyStep, INPUT.keyStep],
  [EXTENDED.keyDistance, INPUT.keyDistance],
  [EXTENDED.heldSeconds, INPUT.heldSeconds],
  [EXTENDED.keysDown, INPUT.keysDown],
]);
const BIPOLAR_SOURCES: number[] = [EXTENDED.bend, EXTENDED.bipolarRandom];
/** These count in semitones, seconds or keys, where the others run from 0 to 1. */
const COUNTING_SOURCES: number[] = [
  EXTENDED.keyStep,
  EXTENDED.keyDistance,
  EXTENDED.heldSeconds,
  EXTENDED.keysDown,
];
/** Up to here, ARIA's controllers tell of its host. Those above are only knobs on its panel. */
const LAST_HOST_CONTROLLER = 155;

export const isCounting = (number: number): boolean => COUNTING_SOURCES.includes(number);

/** Zero at both 63 and 64, as libraries write the centre either way. */
const bipolar: Shape = (value) => (Math.min(value - 63, 0) + Math.max(value - 64, 0)) / 63;

/** The curves that every SFZ player knows, by index. */
export const STANDARD_CURVES: Shape[] = [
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
  /** What a library asks of a host, and cannot be given. */
  readonly unknown = new Set<number>();
  private readonly shapes = new Map(STANDARD_CURVES.entries());
  private readonly initial: Map<number, number>;
  private readonly labels: ReadonlyMap<number, string>;
  private readonly named: Set<number>;
  private readonly movedTo = new Map<number, number>();
  private usesPressure = false;

  constructor({ control, curves, namedControllers, regions }: SfzDocument) {
    curves.forEach((curve, order) => this.addCurve(curve, order));
    this.initial = control.numbers('set_cc', 0, 127);
    for (const [number, value] of control.numbers('set_hdcc', 0, 1)) this.initial.set(number, value * 127);
    this.labels = control.texts('label_cc');
    this.named = namedControllers;
    const pedals = new Set(
      regions.flatMap(({ opcodes }) =>
        ['sustain_cc', 'sostenuto_cc'].map((name) => Number(opcodes.text(name))),
      ),
    );
    const spare = SPARE_CONTROLLERS.filter(
      (number) => ![this.named, this.initial, pedals].some((all) => all.has(number)),
    );
    const knobs = [...this.labels.keys()].filter((number) => number > LAST_HOST_CONTROLLER);
    knobs.slice(0, spare.length).forEach((number, index) => this.movedTo.set(number, spare[index]));
  }

  get settings(): ControllerSetting[] {
    const numbers = new Set([...this.labels.keys(), ...this.initial.keys()]);
    return [...numbers]
      .map((number) => ({
        controller: this.movedTo.get(number) ?? number,
        value: this.startOf(number),
        label: this.labels.get(number)?.slice(0, LONGEST_LABEL) || null,
      }))
      .filter(({ controller }) => controller < 128);
  }

  /** A library that has its own use for the wheel or for pressure gets no vibrato from them as well. */
  get vibratoKnobs(): Partial<InstrumentParameters> {
    const usesPressure =
      this.usesPressure || this.named.has(EXTENDED.chanaft) || this.named.has(EXTENDED.polyaft);
    // A wheel that starts anywhere but at rest is the library's too.
    const usesWheel = this.named.has(MOD_WHEEL) || this.startOf(MOD_WHEEL) > 0;
    return { ...(usesWheel && { wheelVibratoCents: 0 }), ...(usesPressure && { pressureVibratoCents: 0 }) };
  }

  startOf(number: number): number {
    return this.initial.get(number) ?? restingValueOf([], number);
  }

  /** The engine's input for an SFZ controller number. Without one, it stays where the library starts it. */
  sourceOf(number: number): number | undefined {
    const source = number < 128 ? number : (this.movedTo.get(number) ?? SOURCES.get(number));
    if (source === undefined && number <= LAST_HOST_CONTROLLER && !this.initial.has(number))
      this.unknown.add(number);
    this.usesPressure ||= source === INPUT.channelPressure || source === INPUT.keyPressure;
    return source;
  }

  /** A controller seen through a curve, in steps of this share of its range. `null` if nothing can stand for it. */
  inputOf(number: number, curveIndex: number, step: number): { amount: number; inputs: Input[] } | null {
    const index = BIPOLAR_SOURCES.includes(number) && curveIndex === 0 ? 1 : curveIndex;
    const curve = this.shapes.get(index) ?? STANDARD_CURVES[0];
    const isGate = number === EXTENDED.gate;
    const shape: Shape = (value) => {
      const share = curve(isGate && value > 0 ? 127 : value);
      return step > 0 && step < Infinity ? step * Math.trunc(share / step + 1e-9 * Math.sign(share)) : share;
    };
    const source = this.sourceOf(number);
    if (source === undefined)
      return this.unknown.has(number) ? null : { amount: shape(this.startOf(number)), inputs: [] };
    if (curve === STANDARD_CURVES[0] && !isGate && (step === 0 || isCounting(number)))
      return { amount: isCounting(number) ? 127 : 1, inputs: [{ source, curve: null }] };
    return {
      amount: 1,
      inputs: [{ source, curve: this.table.add(`curve ${index} ${step} ${isGate}`, shape) }],
    };
  }

  private addCurve(curve: Opcodes, order: number): void {
    const index = curve.integer('curve_index', 0, 65_535) ?? STANDARD_CURVES.length + order;
    this.shapes.set(index, throughPoints(curve.numbers('v', -100, 100)));
  }
}
