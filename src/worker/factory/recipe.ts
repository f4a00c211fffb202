import { INPUT, type Route, type Target } from '../../instrument/modulation';
import type { KeyLabel } from '../../instrument/instrument';
import { noteName } from '../../instrument/note-name';
import type { InstrumentParameters } from '../../instrument/parameters';
import type { MidiNote, Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { Signal } from './synthesis';

export interface Recording {
  name: string;
  /** Its channels, at any level: every recording is played equally loud, but for its zones' `gainDb`. */
  synthesise(): Signal[];
  /** How each zone that plays it differs from a neutral one. */
  zones: Partial<Zone>[];
}

export interface Recipe {
  recordings: Recording[];
  parameters: Partial<InstrumentParameters>;
  keyLabels?: KeyLabel[];
  /** For a sound on which interpolators are compared, far under the noise of 16 bits. */
  keepsFloats?: boolean;
}

/** Its dynamic mark, its highest velocity, and how hard it is played, up to 1. Layers are listed softest first. */
export type Layer = [mark: string, topVelocity: number, force: number];

export const velocitiesOf = (layers: Layer[], index: number): Range => [
  index === 0 ? 1 : layers[index - 1][1] + 1,
  layers[index][1],
];

/** A recording for each root, in rising order, and each layer. A key plays the root nearest to it. */
export function multisample(
  name: string,
  roots: MidiNote[],
  layers: Layer[],
  synthesise: (root: MidiNote, force: number) => Signal[],
  zoneOf?: (root: MidiNote) => Partial<Zone>,
): Recording[] {
  const above = (at: number): MidiNote => Math.floor((roots[at] + roots[at + 1]) / 2);
  return roots.flatMap((root, at) => {
    const keys: Range = [at === 0 ? 0 : above(at - 1) + 1, at === roots.length - 1 ? 127 : above(at)];
    return layers.map(([mark, , force], layer) => ({
      name: `${name} ${noteName(root)} ${mark}`,
      synthesise: () => synthesise(root, force),
      zones: [{ root, keys, velocities: velocitiesOf(layers, layer), ...zoneOf?.(root) }],
    }));
  });
}

/** Moves a target by so much for each key above middle C, so that nothing jumps where zones meet. */
export const byKey = (target: Target, amountPerKey: number): Route[] => [
  { target, amount: -60 * amountPerKey, inputs: [] },
  { target, amount: 127 * amountPerKey, inputs: [{ source: INPUT.key, curve: null }] },
];

/** The times of the Decay and Release knobs, as targets. */
export const DECAY_TIME: Target = 'ampKnobs.2.timeCents';
export const RELEASE_TIME: Target = 'ampKnobs.3.timeCents';
