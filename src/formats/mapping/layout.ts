import { groupBy } from '../../instrument/group-by';
import { clamp, type MidiNote, type Range } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { soundOf, type NameMarks } from './name-marks';

/** A zone that has its sample and root, and is yet to be given its keys, velocities and turn. */
export interface Placing {
  zone: Zone;
  marks: NameMarks;
  /** Unpitched files with one `sound` share a key. */
  sound: string;
  /** Files of different microphones sound together, and do not take turns. */
  microphone?: string;
}

/** Where a General MIDI kit has its kick. */
const FIRST_DRUM_KEY = 36;
/** Numbers above this are velocities, as in "v96", and smaller ones count layers. */
export const MOST_LAYERS = 32;
/** Where a layer ends further than this from the others, they stand in for it. */
const MOST_STRETCH_SEMITONES = 7;

const ascending = <Part>(groups: Map<number, Part[]>): [number, Part[]][] =>
  [...groups].sort(([a], [b]) => a - b);
const byKey = <Part extends { zone: Zone }>(placings: Part[]): [number, Part[]][] =>
  ascending(groupBy(placings, ({ zone }) => clamp(Math.round(zone.root), 0, 127)));
const byLayer = (placings: Placing[]): [number, Placing[]][] =>
  ascending(groupBy(placings, ({ marks }) => marks.velocity ?? 0));

/** Each key plays the nearest root. A key halfway plays the one above, since lowering a sample sounds better. */
export function spreadOverKeys(placings: { zone: Zone }[], [lowest, highest]: Range): void {
  const groups = byKey(placings);
  const startOf = (index: number): number => Math.ceil((groups[index - 1][0] + groups[index][0]) / 2);
  groups.forEach(([, group], index) => {
    const high = index + 1 < groups.length ? startOf(index + 1) - 1 : highest;
    for (const { zone } of group) zone.keys = [index > 0 ? startOf(index) : lowest, high];
  });
}

function spreadOverVelocities(placings: Placing[]): void {
  const layers = byLayer(placings);
  const [softest, loudest] = [layers[0][0], layers[layers.length - 1][0]];
  const areVelocities = softest > 0 && loudest > MOST_LAYERS && loudest <= 127;
  let low = 1;
  layers.forEach(([mark, layer], index) => {
    const share = Math.round((127 * (index + 1)) / layers.length);
    const high = Math.max(1, areVelocities && mark < loudest ? mark : share);
    for (const { zone } of layer) zone.velocities = [Math.min(low, high), high];
    low = high + 1;
  });
}

/** Zones that would sound together take turns instead, but for the two halves of a stereo recording. */
function takeTurns(placings: Placing[]): void {
  for (const stack of groupBy(
    placings,
    ({ zone, microphone }) => `${zone.keys} ${zone.velocities} ${microphone}`,
  ).values()) {
    const takes = groupBy(stack, ({ marks, zone }) => `${soundOf(marks)} ${marks.roundRobin} ${zone.end}`);
    const turns = [...takes.values()].flatMap((take) => {
      const sides = take.map(({ marks }) => marks.side).sort();
      if (sides.join() !== 'left,right') return take.map((placing) => [placing]);
      for (const { zone, marks } of take) zone.pan = marks.side === 'left' ? -1 : 1;
      return [take];
    });
    turns.sort(([a], [b]) => (a.marks.roundRobin ?? 0) - (b.marks.roundRobin ?? 0));
    turns.forEach((turn, index) => {
      for (const { zone } of turn) zone.sequence = { position: index + 1, length: turns.length };
    });
  }
}

/** Layers that each cover the range may have been recorded at different notes, so each gets its own splits. */
function haveOwnSplits(layers: Placing[][]): boolean {
  const roots = layers.map((layer) => byKey(layer).map(([key]) => key)).sort((a, b) => b.length - a.length);
  const [fullest] = roots;
  const stopsShort = (keys: MidiNote[]): boolean =>
    Math.max(keys[0] - fullest[0], fullest[fullest.length - 1] - keys[keys.length - 1]) >
    MOST_STRETCH_SEMITONES;
  const shareNotes = roots.every((keys) => keys.every((key) => fullest.includes(key)));
  return (
    roots.every(({ length }) => length >= Math.max(2, fullest.length / 2)) &&
    !(shareNotes && roots.some(stopsShort))
  );
}

function layOutPitched(placings: Placing[], keys: Range): void {
  const layers = byLayer(placings).map(([, layer]) => layer);
  if (haveOwnSplits(layers)) {
    spreadOverVelocities(placings);
    for (const layer of layers) spreadOverKeys(layer, keys);
  } else {
    spreadOverKeys(placings, keys);
    for (const [, group] of byKey(placings)) spreadOverVelocities(group);
  }
  takeTurns(placings);
}

/** The keys for so many unpitched sounds: from the drum key up, or outside the roots of the pitched ones. */
function freeKeys(count: number, pitched: Placing[]): number[] {
  const roots = byKey(pitched).map(([key]) => key);
  const [lowest, highest] = [roots.at(0) ?? 128, roots.at(-1) ?? 127];
  const first = Math.max(0, Math.min(FIRST_DRUM_KEY, lowest - count));
  const keys = Array.from({ length: 128 }, (_, key) => key);
  return keys.filter((key) => key >= first && (key < lowest || key > highest)).slice(0, count);
}

/**
 * Gives each zone its place, and returns those for which no key was left. Unpitched sounds keep their order,
 * unless `drumKeys` has a key for each sound of a kit.
 */
export function layOut(placings: Placing[], drumKeys?: Map<string, MidiNote>): Placing[] {
  const pitched = placings.filter(({ zone }) => zone.rootFrom !== 'default');
  const unpitched = placings.filter(({ zone }) => zone.rootFrom === 'default');
  const sounds = [...groupBy(unpitched, ({ sound }) => sound).values()];
  const keys = drumKeys
    ? sounds.flatMap(([{ sound }]) => drumKeys.get(sound) ?? [])
    : freeKeys(sounds.length, pitched);
  keys.forEach((key, index) => {
    for (const { zone } of sounds[index]) {
      Object.assign(zone, { keys: [key, key], root: key });
      if (zone.loopMode === 'off') zone.loopMode = 'one-shot';
    }
    spreadOverVelocities(sounds[index]);
    takeTurns(sounds[index]);
  });

  const hasAttacks = pitched.some(({ marks }) => !marks.isRelease);
  for (const [isRelease, group] of groupBy(pitched, ({ marks }) => hasAttacks && marks.isRelease)) {
    const root = Math.round(group[0].zone.root);
    const [below, above] = [keys.findLast((key) => key < root), keys.find((key) => key > root)];
    layOutPitched(group, [(below ?? -1) + 1, (above ?? 128) - 1]);
    if (isRelease) for (const { zone } of group) Object.assign(zone, { trigger: 'release', loopMode: 'off' });
  }
  return sounds.slice(keys.length).flat();
}
