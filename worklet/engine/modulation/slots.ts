// Whatever a route can reach is a number in a slot. Each source and stage has a row of them.
import { TARGETS } from '../../../src/instrument/modulation';
import { VoicePart } from '../voice/part';

function row<Name extends string>(names: readonly Name[]): Record<Name | 'size', number> {
  const places = [...names, 'size'].map((name, index) => [name, index]);
  return { ...Object.fromEntries(places) } as Record<Name | 'size', number>;
}

/** The first row. The `level` of the volume envelope is there for the routes that start from it. */
export const ZONE = row([...TARGETS.zone, ...TARGETS.width, 'level']);
/** Its segments follow. */
export const ENVELOPE = row([...TARGETS.envelope, 'output']);
export const SEGMENT = row(TARGETS.segment);
/** Its steps follow. */
export const OSCILLATOR = row([...TARGETS.oscillator, 'output']);
export const LAG = row([...TARGETS.lag, 'output']);
export const FILTER = row([...TARGETS.filter, 'type']);

/** As the `type` of a filter, which is otherwise its place in `FILTER_TYPES`. */
export const NO_FILTER = -1;

/** One voice's slots. */
export class Slots extends VoicePart {
  /** With all that moves only when a control does. */
  steady = new Float64Array(0);
  /** What the sources add to that in this span, and their outputs. */
  moved = new Float64Array(0);

  makeRoom(count: number): void {
    if (count <= this.steady.length) return;
    const { steady, moved } = this;
    const both = new Float64Array(4 * count);
    this.steady = both.subarray(0, 2 * count);
    this.moved = both.subarray(2 * count);
    this.steady.set(steady);
    this.moved.set(moved);
  }
}
