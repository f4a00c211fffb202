import type { InstrumentParameters } from '../../instrument/parameters';
import type { MidiNote, Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

export interface Recording {
  name: string;
  /** At any level: each recording is normalised. */
  synthesise(): Float32Array[];
  /** How each zone that plays it differs from a neutral one. */
  zones: Partial<Zone>[];
}

export interface Recipe {
  recordings: Recording[];
  parameters: Partial<InstrumentParameters>;
}

/** The keys that are nearer to this root than to the others, which are in rising order. */
export function keysAround(root: MidiNote, roots: MidiNote[]): Range {
  const index = roots.indexOf(root);
  const above = (at: number): number => Math.floor((roots[at] + roots[at + 1]) / 2);
  return [index === 0 ? 0 : above(index - 1) + 1, index === roots.length - 1 ? 127 : above(index)];
}
