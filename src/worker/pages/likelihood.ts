// What can be told before a note is played: which zones it is likely to reach, and where in them it starts.
import type { Setup } from '../../../worklet/engine/library/library';
import { SOURCE, type Curve, type ModulationInput } from '../../instrument/modulation';
import type { Frames, Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

const [MIDDLE_KEY, MIDDLE_VELOCITY] = [62, 88];
/** In keys from the middle. */
const COST = { velocityStep: 0.2, turn: 4, release: 30, otherArticulation: 500 };
const PLAYED_SOURCES: number[] = [SOURCE.velocity, SOURCE.key, SOURCE.random];

const distanceTo = ([low, high]: Range, value: number): number => Math.max(0, low - value, value - high);

/** The lower, the likelier. `controllers` has each one's value at the start. */
export function unlikelihoodOf(zone: Zone, controllers: Float32Array, { defaultKeySwitch }: Setup): number {
  const { keys, velocities, sequence, trigger, keySwitch, controllerRanges } = zone;
  const isSwitchedOn = !keySwitch?.last || distanceTo(keySwitch.last, defaultKeySwitch ?? -1) === 0;
  const isInRanges = controllerRanges.every(
    ({ controller, range }) =>
      controller > 127 || distanceTo(range, Math.round(controllers[controller])) === 0,
  );
  return (
    distanceTo(keys, MIDDLE_KEY) +
    COST.velocityStep * distanceTo(velocities, MIDDLE_VELOCITY) +
    COST.turn * (sequence.position - 1) +
    (trigger.startsWith('release') ? COST.release : 0) +
    (isSwitchedOn && isInRanges ? 0 : COST.otherArticulation)
  );
}

/** How far modulations can move the zone's start, with the controllers where they start. */
export function startOffsetsOf(zone: Zone, curves: Curve[], controllers: Float32Array): [Frames, Frames] {
  const valuesOf = ({ source, curve }: ModulationInput): number[] => {
    const at = (value: number): number => (curve === null ? value / 127 : curves[curve][Math.round(value)]);
    if (!PLAYED_SOURCES.includes(source)) return [at(controllers[source] ?? 0)];
    const ends = source === SOURCE.velocity ? zone.velocities : source === SOURCE.key ? zone.keys : [0, 127];
    return ends.map(at);
  };
  let [lowest, highest] = [0, 0];
  for (const { target, amount, inputs } of zone.modulations) {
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
