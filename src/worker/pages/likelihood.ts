// What can be told before a note is played: which zones it is likely to reach, and where in them it starts.
import type { Setup } from '../../../worklet/engine/library/library';
import { INPUT, inputAt, type Curve, type Input } from '../../instrument/modulation';
import type { Frames, Range } from '../../instrument/units';
import { isStruck, type Zone } from '../../instrument/zone';

const [MIDDLE_KEY, MIDDLE_VELOCITY] = [62, 88];
/** In keys from the middle. */
const COST = { velocityStep: 0.2, turn: 4, release: 30, otherArticulation: 500 };
const PLAYED_SOURCES: number[] = [INPUT.velocity, INPUT.key, INPUT.random, INPUT.zoneRandom, INPUT.alternate];
/** These start at 0. Nothing can be told of the other inputs. */
const SETTLED_SOURCES: number[] = [INPUT.program, INPUT.channel];

const distanceTo = ([low, high]: Range, value: number): number => Math.max(0, low - value, value - high);

/** The lower, the likelier. `controllers` has each one's value at the start. */
export function unlikelihoodOf(zone: Zone, controllers: Float32Array, { defaultKeySwitch }: Setup): number {
  const { keys, velocities, sequence, keySwitch, controllerRanges } = zone;
  const isSwitchedOn = !keySwitch?.last || distanceTo(keySwitch.last, defaultKeySwitch ?? -1) === 0;
  const isInRanges = controllerRanges.every(
    ({ controller, range }) =>
      (controller > 127 && !SETTLED_SOURCES.includes(controller)) ||
      distanceTo(range, Math.round(controllers[controller] ?? 0)) === 0,
  );
  return (
    distanceTo(keys, MIDDLE_KEY) +
    COST.velocityStep * distanceTo(velocities, MIDDLE_VELOCITY) +
    COST.turn * (sequence.position - 1) +
    (isStruck(zone) ? 0 : COST.release) +
    (isSwitchedOn && isInRanges ? 0 : COST.otherArticulation)
  );
}

/** How far routes can move the zone's start, with the controllers where they start. */
export function startOffsetsOf(zone: Zone, curves: Curve[], controllers: Float32Array): [Frames, Frames] {
  const valuesOf = (input: Input): number[] => {
    const { source } = input;
    const at = (value: number): number => inputAt(input, curves, value);
    if (!PLAYED_SOURCES.includes(source)) return [at(controllers[source] ?? 0)];
    const ends = source === INPUT.velocity ? zone.velocities : source === INPUT.key ? zone.keys : [0, 127];
    return ends.map(at);
  };
  let [lowest, highest] = [0, 0];
  for (const { target, amount, inputs } of zone.routes) {
    if (target !== 'startFrames') continue;
    let ends = [amount];
    for (const input of inputs) {
      const products = ends.flatMap((end) => valuesOf(input).map((value) => end * value || 0));
      ends = [Math.min(...products), Math.max(...products)];
    }
    lowest += Math.min(...ends);
    highest += Math.max(...ends);
  }
  return [Math.floor(lowest), Math.ceil(highest)];
}
