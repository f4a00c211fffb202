// Brings more sounds into an instrument that already has some.
import { newId, type Instrument, type Program } from './instrument';
import { clamp, overlap, type MidiNote, type Range } from './units';
import type { Zone } from './zone';
import { KEY_LIMITS } from './zone-edits';
import { inRange } from './zone-lookup';

/** The bass drum of General MIDI. */
const FIRST_DRUM_KEY = 36;

const isPitched = (zone: Zone): boolean => zone.rootFrom !== 'default';
const rootKey = (zone: Zone): MidiNote => clamp(Math.round(zone.root), ...KEY_LIMITS);
/** For each root, the keys that are nearer to it than to another; a tie goes to the upper root. */
function nearestKeys(zones: Zone[]): Map<MidiNote, Range> {
  const roots = [...new Set(zones.map(rootKey))].sort((a, b) => a - b);
  const topOf = (index: number): MidiNote =>
    index === roots.length - 1 ? KEY_LIMITS[1] : Math.ceil((roots[index] + roots[index + 1]) / 2) - 1;
  return new Map(
    roots.map((root, index) => [root, [index ? topOf(index - 1) + 1 : KEY_LIMITS[0], topOf(index)]]),
  );
}

/** Shares the keyboard out between zones, each around its root. Zones with one root stay together. */
export function spreadByRoot(zones: Zone[]): Zone[] {
  const keys = nearestKeys(zones);
  return zones.map((zone) => ({ ...zone, keys: keys.get(rootKey(zone)) ?? zone.keys }));
}

/** Gives the zones of `added` ids, curves, choke groups and pools that the instrument does not use yet. */
function renumbered(added: Program, { curves, zones }: Instrument): Program {
  const sampleIds = new Map(Object.keys(added.samples).map((id) => [id, newId()]));
  const sampleId = (id: string): string => sampleIds.get(id) ?? id;
  const curve = (index: number | null): number | null => (index === null ? null : index + curves.length);
  const lastGroup = zones.reduce((last, zone) => Math.max(last, zone.group, zone.chokedBy ?? 0), 0);
  const lastPool = zones
    .flatMap((zone) => zone.voiceLimits)
    .reduce((last, { pool }) => Math.max(last, pool), 0);
  return {
    curves: added.curves,
    samples: Object.fromEntries(Object.entries(added.samples).map(([id, sample]) => [sampleId(id), sample])),
    zones: added.zones.map((zone) => ({
      ...zone,
      id: newId(),
      sampleId: sampleId(zone.sampleId),
      group: zone.group && zone.group + lastGroup,
      chokedBy: zone.chokedBy && zone.chokedBy + lastGroup,
      velocityCurve: curve(zone.velocityCurve),
      voiceLimits: zone.voiceLimits.map((limit) => ({ ...limit, pool: limit.pool + lastPool })),
      routes: zone.routes.map((route) => ({
        ...route,
        inputs: route.inputs.map((input) => ({ ...input, curve: curve(input.curve) })),
      })),
    })),
  };
}

/** Unpitched sounds go one to a key: from `firstKey` on if it is given, and otherwise on free keys. */
function placeUnpitched(present: Zone[], added: Zone[], firstKey: MidiNote | null): Zone[] {
  const keys = Array.from({ length: 128 }, (_, index) => ((firstKey ?? FIRST_DRUM_KEY) + index) % 128);
  const isTaken = (key: MidiNote): boolean =>
    firstKey === null && present.some((zone) => inRange(key, zone.keys));
  const order = [...keys.filter((key) => !isTaken(key)), ...keys.filter(isTaken)];
  // The layers and turns of one drum came on one key, and stay together.
  const sounds = [...new Set(added.map((zone) => zone.keys[0]))].sort((a, b) => a - b);
  return added.map((zone) => {
    const key = order[sounds.indexOf(zone.keys[0])];
    return { ...zone, keys: [key, key], root: key };
  });
}

/** A zone draws back from the keys that a new neighbour takes, but never from its own root. */
function yielding(zone: Zone, newcomers: Zone[]): Zone {
  let [low, high] = zone.keys;
  const root = rootKey(zone);
  if (!isPitched(zone) || !inRange(root, zone.keys)) return zone;
  for (const { keys, velocities, trigger } of newcomers) {
    if (trigger !== zone.trigger || !overlap(velocities, zone.velocities)) continue;
    if (keys[0] > root) high = Math.min(high, keys[0] - 1);
    if (keys[1] < root) low = Math.max(low, keys[1] + 1);
  }
  return low === zone.keys[0] && high === zone.keys[1] ? zone : { ...zone, keys: [low, high] };
}

/** Adds another instrument's zones as they are mapped, as a layer. They come last in the list. */
export function addLayer(instrument: Instrument, added: Program): Instrument {
  const { zones, samples, curves } = renumbered(added, instrument);
  return {
    ...instrument,
    zones: [...instrument.zones, ...zones],
    samples: { ...instrument.samples, ...samples },
    curves: [...instrument.curves, ...curves],
  };
}

/** Adds loose recordings, and finds them keys: pitched ones around their roots, others one to a key. */
export function addRecordings(instrument: Instrument, added: Program, firstKey: MidiNote | null): Instrument {
  const layered = addLayer(instrument, added);
  const present = instrument.zones;
  const fresh = layered.zones.slice(present.length);
  const neighbours = present.filter(isPitched);
  const pitched = spreadByRoot([...neighbours, ...fresh.filter(isPitched)]).slice(neighbours.length);
  const kept = [...present.map((zone) => yielding(zone, pitched)), ...pitched];
  const unpitched = fresh.filter((zone) => !isPitched(zone));
  return { ...layered, zones: [...kept, ...placeUnpitched(kept, unpitched, firstKey)] };
}
