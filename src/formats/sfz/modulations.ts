import { SOURCE, type Modulation, type ModulationTarget } from '../../instrument/modulation';
import type { Controls } from './controls';
import type { Opcodes } from './opcodes';

/** The largest depth that is believed, in an opcode's own unit: past any real one, `offset_oncc` too. */
const LARGEST_DEPTH = 1e8;

/** Gathers one region's modulations. `scale` turns an opcode's unit into its target's. */
export class Modulations {
  list: Modulation[] = [];

  constructor(
    private readonly opcodes: Opcodes,
    private readonly controls: Controls,
  ) {}

  /** `name_onccN`, with `name_curveccN`. Returns whether there is any. */
  byControllers(name: string, target: ModulationTarget, scale = 1): boolean {
    const depths = this.opcodes.numbers(`${name}_oncc`, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (depths.size === 0) return false;
    const curves = this.opcodes.numbers(`${name}_curvecc`, 0, 65_535);
    for (const [number, depth] of depths) {
      const input = this.controls.inputOf(number, curves.get(number) ?? 0);
      if (input === null) continue;
      const amount = depth * scale;
      if (typeof input === 'number') this.list.push({ target, amount: amount * input, inputs: [] });
      else this.list.push({ target, amount, inputs: [input] });
    }
    return true;
  }

  /** An opcode that gives the change at full velocity. Returns whether there is any. */
  byVelocity(name: string, target: ModulationTarget, scale = 1): boolean {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (!depth) return false;
    this.list.push({ target, amount: depth * scale, inputs: [{ source: SOURCE.velocity, curve: null }] });
    return true;
  }

  /** Adds up to the opcode's value to each note; if `isBipolar`, in either direction. */
  atRandom(name: string, target: ModulationTarget, isBipolar = false): void {
    const depth = this.opcodes.number(name, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (!depth) return;
    const curve = isBipolar ? this.controls.table.add('either way', (value) => value / 63.5 - 1) : null;
    this.list.push({ target, amount: depth, inputs: [{ source: SOURCE.random, curve }] });
  }

  /** `prefix_keytrack` for each key above `prefix_keycenter`. */
  byKey(prefix: string, target: ModulationTarget, keyOffset: number, scale = 1): void {
    const perKey = this.opcodes.number(`${prefix}_keytrack`, -1200, 1200);
    const centre = (this.opcodes.note(`${prefix}_keycenter`) ?? 60) + keyOffset;
    if (!perKey) return;
    const curve = this.controls.table.add(`keys from ${centre}`, (key) => (key - centre) / 127);
    this.list.push({ target, amount: perKey * 127 * scale, inputs: [{ source: SOURCE.key, curve }] });
  }

  remove(target: ModulationTarget, source: number): void {
    this.list = this.list.filter((other) => other.target !== target || other.inputs[0]?.source !== source);
  }

  crossfades(keyOffset: number): void {
    const { opcodes } = this;
    const isPower = (name: string): boolean => opcodes.choice(name, { power: true, gain: false }) ?? true;
    const [keyPower, velocityPower, controllerPower] = ['xf_keycurve', 'xf_velcurve', 'xf_cccurve'].map(
      isPower,
    );
    const keyAt = (name: string): number | undefined => {
      const note = opcodes.note(name);
      return note === undefined ? undefined : note + keyOffset;
    };
    for (const side of ['xfin', 'xfout'] as const) {
      this.crossfade(SOURCE.key, side, keyAt(`${side}_lokey`), keyAt(`${side}_hikey`), keyPower);
      const [soft, loud] = ['lovel', 'hivel'].map((end) => opcodes.number(`${side}_${end}`, 0, 127));
      this.crossfade(SOURCE.velocity, side, soft, loud, velocityPower);
      const [lows, highs] = ['locc', 'hicc'].map((end) => opcodes.numbers(`${side}_${end}`, 0, 127));
      for (const number of new Set([...lows.keys(), ...highs.keys()])) {
        const source = this.controls.sourceOf(number);
        if (source !== undefined) {
          this.crossfade(source, side, lows.get(number), highs.get(number), controllerPower);
        }
      }
    }
  }

  private crossfade(
    source: number,
    side: 'xfin' | 'xfout',
    givenLow: number | undefined,
    givenHigh: number | undefined,
    isPower: boolean,
  ): void {
    const isIn = side === 'xfin';
    const low = givenLow ?? (isIn ? 0 : 127);
    const high = givenHigh ?? (isIn ? 0 : 127);
    const level = (value: number): number => {
      if (isIn) return value < low ? 0 : value >= high ? 1 : (value - low) / (high - low);
      return value > high ? 0 : value <= low ? 1 : (high - value) / (high - low);
    };
    if (level(0) === 1 && level(127) === 1) return;
    const curve = this.controls.table.add(`${side} ${low} ${high} ${isPower}`, (value) =>
      isPower ? Math.sqrt(level(value)) : level(value),
    );
    this.list.push({ target: 'amplitude', amount: 1, inputs: [{ source, curve }] });
  }
}
