// Takes an instrument from one mapping of its loose samples to another, around the work done on it since.
import type { Instrument } from './instrument';
import type { Zone } from './zone';
import { removeZones } from './zone-edits';

/** The zones as a mapping left them, each under a name that it has in every mapping of the same files. */
export type MappedZones = Map<string, Zone>;

/** What a mapping sets. A root and its origin go together. */
const PLACEMENT: (keyof Zone)[][] = [
  ['keys'],
  ['velocities'],
  ['root', 'rootFrom'],
  ['sequence'],
  ['pan'],
  ['trigger'],
  ['loopMode'],
];

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

function remapZone(zone: Zone, from: Zone, to: Zone): Zone {
  const untouched = PLACEMENT.filter((fields) => fields.every((field) => isSame(zone[field], from[field])));
  return { ...zone, ...Object.fromEntries(untouched.flat().map((field) => [field, to[field]])) };
}

/**
 * What was changed by hand stays, and what was deleted stays away. Zones come and go only where one of the
 * mappings had no key left for them. `samples` are those of `to`. The result's `mapped` is the next `from`.
 */
export function remap(
  instrument: Instrument,
  from: MappedZones,
  to: MappedZones,
  samples: Instrument['samples'],
): { instrument: Instrument; mapped: MappedZones } {
  const names = new Map([...from].map(([name, { id }]) => [id, name]));
  const mapped = new Map(from);
  const gone: string[] = [];
  const zones = instrument.zones.map((zone) => {
    const name = names.get(zone.id) ?? '';
    const [before, after] = [from.get(name), to.get(name)];
    if (!before) return zone;
    if (after) mapped.set(name, remapZone(before, before, after));
    else if (isSame(zone, before) && mapped.delete(name)) gone.push(zone.id);
    return after ? remapZone(zone, before, after) : zone;
  });
  const arrivals = [...to].filter(([name]) => !from.has(name));
  for (const [name, zone] of arrivals) mapped.set(name, zone);
  const grown = {
    ...instrument,
    zones: [...zones, ...arrivals.map(([, zone]) => zone)],
    samples: {
      ...instrument.samples,
      ...Object.fromEntries(arrivals.map(([, { sampleId }]) => [sampleId, samples[sampleId]])),
    },
  };
  return { instrument: gone.length > 0 ? removeZones(grown, gone) : grown, mapped };
}
