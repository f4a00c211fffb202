import { INPUT } from '../../instrument/modulation';
import { clamp } from '../../instrument/units';
import type { Generators } from './generators';

/** A modulator's source: what the engine follows or the value that stands for it, and the curve on that. */
export type Source = { shape: (value: number) => number } & ({ follows: number } | { fixedAt: number });

const FLAG = { controller: 0x80, falling: 0x100, bipolar: 0x200 };
const INDEX = { none: 0, velocity: 2, key: 3, bendRange: 16 };
const GENERAL_SOURCES = new Map<number, number>([
  [INDEX.velocity, INPUT.velocity],
  [INDEX.key, INPUT.key],
  [10, INPUT.keyPressure],
  [13, INPUT.channelPressure],
  [14, INPUT.bend],
]);
const DEFAULT_BEND_SEMITONES = 2;

/** As 96 dB of attenuation, this makes the amplitude follow the square of `1 - x`. */
const concave = (x: number): number => clamp((-40 / 96) * Math.log10(1 - x), 0, 1);
const CURVES = [(x: number) => x, concave, (x: number) => 1 - concave(1 - x)];
const SWITCH = 3;

function shapeOf(word: number): Source['shape'] {
  const type = word >> 10;
  const sign = word & FLAG.falling ? -1 : 1;
  const isBipolar = (word & FLAG.bipolar) !== 0;
  return (value) => {
    // A controller rests at 64, which must be exactly the centre.
    const centred = (sign * (value - 64)) / 64;
    if (type === SWITCH) return value >= 64 === sign > 0 ? 1 : isBipolar ? -1 : 0;
    if (isBipolar) return Math.sign(centred) * CURVES[type](Math.abs(centred));
    return CURVES[type]((sign > 0 ? value : 127 - value) / 127);
  };
}

/** The controller that a source follows, if it is one. */
export const controllerOf = (word: number): number | null => (word & FLAG.controller ? word & 0x7f : null);

/** `null` for a source that the standard does not know, or another modulator's output. */
export function sourceOf(word: number, { fixedKey, fixedVelocity }: Generators): Source | null {
  const index = word & 0x7f;
  const shape = shapeOf(word);
  if (word & FLAG.controller) return { shape, follows: index };
  if (index === INDEX.none) return { shape: () => 1, fixedAt: 0 };
  if (index === INDEX.bendRange) return { shape, fixedAt: DEFAULT_BEND_SEMITONES };
  if (index === INDEX.key && fixedKey >= 0) return { shape, fixedAt: fixedKey };
  if (index === INDEX.velocity && fixedVelocity > 0) return { shape, fixedAt: fixedVelocity };
  const follows = GENERAL_SOURCES.get(index);
  return follows === undefined ? null : { shape, follows };
}
