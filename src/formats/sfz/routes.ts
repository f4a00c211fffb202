import { INPUT, isMovable, type Input, type Route, type Target } from '../../instrument/modulation';
import type { Source, Stage, VoiceLists } from '../../instrument/voice';
import type { Controls } from './controls';
import type { Opcodes } from './opcodes';

/** The largest depth that is believed, in an opcode's own unit: past any real one, `offset_oncc` too. */
export const LARGEST_DEPTH = 1e8;
/** The engine ramps every control about this fast anyway. */
const SHORTEST_SMOOTHING_MS = 10;

/** A controller's share in an opcode: its depth, times its input unless nothing can move that. */
export interface Share {
  amount: number;
  inputs: Input[];
  smoothingMs: number;
}

/** Gathers one region's lists. `scale` turns an opcode's unit into its target's. */
export class Routes implements VoiceLists {
  readonly sources: Source[] = [];
  readonly stages: Stage[] = [];
  readonly routes: Route[] = [];

  constructor(
    readonly opcodes: Opcodes,
    private readonly controls: Controls,
  ) {}

  add(target: Target, amount: number, inputs: Input[] = [], sources: string[] = []): void {
    this.routes.push({ target, amount, inputs, ...(sources.length > 0 && { sources }) });
  }

  /** Each `name_onccN`, with its `_curveccN`, `_stepccN` and `_smoothccN`. */
  sharesOf(name: string): (Share & { number: number })[] {
    const { opcodes } = this;
    const depths = opcodes.numbers(`${name}_oncc`, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (depths.size === 0) return [];
    const [curves, steps, smoothings] = ['curve', 'step', 'smooth'].map((kind) =>
      opcodes.numbers(`${name}_${kind}cc`, 0, LARGEST_DEPTH),
    );
    return [...depths].flatMap(([number, depth]) => {
      const step = Math.abs((steps.get(number) ?? 0) / depth) || 0;
      const found = this.controls.inputOf(number, Math.trunc(curves.get(number) ?? 0), step);
      if (!found) return [];
      return {
        number,
        amount: depth * found.amount,
        inputs: found.inputs,
        smoothingMs: smoothings.get(number) ?? 0,
      };
    });
  }

  /** With `from`, they set how deeply that source moves the target. */
  byControllers(name: string, target: Target, scale = 1, from: string[] = []): void {
    for (const { amount, inputs, smoothingMs } of this.sharesOf(name)) {
      const lags = smoothingMs > SHORTEST_SMOOTHING_MS && inputs.length > 0 && isMovable(target);
      if (lags) this.add(target, amount * scale, [], [...from, this.lagOf(inputs[0], smoothingMs)]);
      else this.add(target, amount * scale, inputs, from);
    }
  }

  /** The opcode and its controllers say how deeply a source moves the target. */
  bySource(id: string, name: string, target: Target, scale = 1): void {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (depth) this.add(target, depth * scale, [], [id]);
    this.byControllers(name, target, scale, [id]);
  }

  /** An opcode that gives the change at full velocity. */
  byVelocity(name: string, target: Target, scale = 1, from: string[] = []): void {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (depth) this.add(target, depth * scale, [{ source: INPUT.velocity, curve: null }], from);
  }

  /** Adds up to the opcode's value to each note. */
  atRandom(name: string, target: Target, scale = 1): void {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (depth) this.add(target, depth * scale, [{ source: INPUT.random, curve: null }]);
  }

  eitherWayAtRandom(name: string, target: Target, scale = 1): void {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (!depth) return;
    const curve = this.controls.table.add('either way', (value) => value / 63.5 - 1);
    this.add(target, depth * scale, [{ source: INPUT.random, curve }]);
  }

  /** `prefix_keytrack` for each key above `prefix_keycenter`. */
  byKey(prefix: string, target: Target, keyOffset: number, scale = 1): void {
    const perKey = this.opcodes.number(`${prefix}_keytrack`, -1200, 1200);
    const centre = (this.opcodes.note(`${prefix}_keycenter`) ?? 60) + keyOffset;
    if (!perKey) return;
    const curve = this.controls.table.add(`keys from ${centre}`, (key) => (key - centre) / 127);
    this.add(target, perKey * 127 * scale, [{ source: INPUT.key, curve }]);
  }

  private lagOf(input: Input, milliseconds: number): string {
    const id = `lag ${input.source} ${input.curve} ${Math.round(milliseconds)}`;
    if (this.sources.some((source) => source.id === id)) return id;
    this.sources.push({ kind: 'lag', id, seconds: milliseconds / 1000 });
    this.add(`${id}.value`, 1, [input]);
    return id;
  }
}
