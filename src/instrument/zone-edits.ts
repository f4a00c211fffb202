import { newId, withoutUnplayedSamples, type Instrument } from './instrument';
import { clamp, type MidiNote, type Range } from './units';
import type { Zone } from './zone';
import { inRange } from './zone-lookup';

export const KEY_LIMITS: Range = [0, 127];
export const VELOCITY_LIMITS: Range = [1, 127];

/** Which part of a range moves. */
export type Grip = 'low' | 'high' | 'both';

/** The instrument itself, if `change` returns every zone as it was. */
export function changeZones(
  instrument: Instrument,
  ids: readonly string[],
  change: (zone: Zone) => Zone,
): Instrument {
  const chosen = new Set(ids);
  const zones = instrument.zones.map((zone) => (chosen.has(zone.id) ? change(zone) : zone));
  return zones.every((zone, index) => zone === instrument.zones[index])
    ? instrument
    : { ...instrument, zones };
}

/** Also drops the samples that no zone plays any more. */
export function removeZones(instrument: Instrument, ids: readonly string[]): Instrument {
  const removed = new Set(ids);
  const zones = instrument.zones.filter((zone) => !removed.has(zone.id));
  return withoutUnplayedSamples({ ...instrument, zones });
}

export const copyOfZone = (zone: Zone): Zone => ({ ...zone, id: newId() });

/** A range never turns inside out or leaves its limits, and keeps its width when moved whole. */
export function shiftRange([low, high]: Range, grip: Grip, by: number, [min, max]: Range): Range {
  if (grip === 'low') return [clamp(low + by, min, high), high];
  if (grip === 'high') return [low, clamp(high + by, low, max)];
  const step = clamp(by, Math.min(0, min - low), max - high);
  return [low + step, high + step];
}

export interface ZoneShift {
  keys?: { grip: Grip; by: number };
  velocities?: { grip: Grip; by: number };
}

/** Moves or resizes zones together. Moved whole, they all stop when the first one meets a limit. */
export function shiftZones(zones: Zone[], shift: ZoneShift): Zone[] {
  if (zones.length === 0) return zones;
  let shifted = zones;
  for (const [axis, limits] of [
    ['keys', KEY_LIMITS],
    ['velocities', VELOCITY_LIMITS],
  ] as const) {
    const move = shift[axis];
    if (!move) continue;
    const hull = hullOf(zones.map((zone) => zone[axis]));
    const by = move.grip === 'both' ? shiftRange(hull, 'both', move.by, limits)[0] - hull[0] : move.by;
    shifted = shifted.map((zone) => ({ ...zone, [axis]: shiftRange(zone[axis], move.grip, by, limits) }));
  }
  // A sound on a key of its own, such as a drum, keeps its pitch on another key.
  return shifted.map((zone, index) => {
    const { keys, velocities, root } = zones[index];
    if (isSame(keys, zone.keys) && isSame(velocities, zone.velocities)) return zones[index];
    const isDrum = zone.rootFrom === 'default' || zone.loopMode === 'one-shot';
    const carriesRoot = shift.keys?.grip === 'both' && keys[0] === keys[1] && isDrum;
    return carriesRoot ? { ...zone, root: clamp(root + zone.keys[0] - keys[0], ...KEY_LIMITS) } : zone;
  });
}

const isSame = (one: Range, other: Range): boolean => one[0] === other[0] && one[1] === other[1];

export const hullOf = (ranges: Range[]): Range =>
  ranges.reduce(([low, high], range) => [Math.min(low, range[0]), Math.max(high, range[1])]);

/** How zones share the same keys: all at once, by velocity, in turn, or by chance. */
export type Stacking = 'layers' | 'velocity' | 'round-robin' | 'random';

/** Puts zones on the keys that they cover between them, sharing those in the given order. */
export function stackZones(zones: Zone[], stacking: Stacking): Zone[] {
  const keys = hullOf(zones.map((zone) => zone.keys));
  const velocities = hullOf(zones.map((zone) => zone.velocities));
  const count = zones.length;
  const velocityAt = (index: number): number =>
    velocities[0] + Math.floor((index * (velocities[1] - velocities[0] + 1)) / count);
  return zones.map((zone, index) => ({
    ...zone,
    keys,
    velocities:
      stacking === 'velocity'
        ? [velocityAt(index), Math.max(velocityAt(index), velocityAt(index + 1) - 1)]
        : velocities,
    sequence:
      stacking === 'round-robin' ? { position: index + 1, length: count } : { position: 1, length: 1 },
    random: stacking === 'random' ? [index / count, (index + 1) / count] : [0, 1],
  }));
}

/** Makes zones wait for a switch key, or for none, and sees that some switch is on from the start. */
export function setKeySwitch(
  instrument: Instrument,
  ids: readonly string[],
  key: MidiNote | null,
): Instrument {
  const changed = changeZones(instrument, ids, (zone) => {
    if (key === null) return zone.keySwitch ? { ...zone, keySwitch: null } : zone;
    const { keys, down = null, up = null, previous = null } = zone.keySwitch ?? {};
    const last: Range = [key, key];
    return {
      ...zone,
      keySwitch: { keys: keys && inRange(key, keys) ? keys : last, last, down, up, previous },
    };
  });
  if (changed === instrument) return instrument;
  const switches = changed.zones.flatMap((zone) => (zone.keySwitch?.last ? [zone.keySwitch.last] : []));
  const { defaultKeySwitch } = instrument;
  const isInUse = defaultKeySwitch !== null && switches.some((last) => inRange(defaultKeySwitch, last));
  return isInUse ? changed : { ...changed, defaultKeySwitch: switches[0]?.[0] ?? null };
}
