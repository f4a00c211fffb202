import type { MidiNote, Range } from './units';
import type { Zone } from './zone';

export const inRange = (value: number, [low, high]: Range): boolean => value >= low && value <= high;

/** The zones at a point of the map, smallest first, so that one inside another can be picked. */
export function zonesAt(zones: Zone[], key: MidiNote, velocity: number): Zone[] {
  const area = ({ keys, velocities }: Zone): number =>
    (keys[1] - keys[0] + 1) * (velocities[1] - velocities[0] + 1);
  return zones
    .filter((zone) => inRange(key, zone.keys) && inRange(velocity, zone.velocities))
    .sort((a, b) => area(a) - area(b));
}

/** In the order of the ids; an id without a zone is left out. */
export function zonesWithIds(zones: Zone[], ids: readonly string[]): Zone[] {
  const byId = new Map(zones.map((zone) => [zone.id, zone]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}
