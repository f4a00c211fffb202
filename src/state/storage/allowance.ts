import type { Entry, Unreadable } from './stored-form';

/** How much is kept of what was only opened, and as much again of earlier saves. Those are counted by name. */
export interface Allowance {
  count: number;
  bytes: number;
}
export const USUAL_ALLOWANCE: Allowance = { count: 8, bytes: 500e6 };
export const NO_ALLOWANCE: Allowance = { count: 0, bytes: 0 };

/**
 * The first release's factory sounds that are now made otherwise, by their number of zones and their name. Takes may
 * have been played on one, and it cannot be had again, so it stays until the user deletes it.
 */
const RETIRED_SOUNDS = ['15 Tine Piano', '8 Nylon String', '4 Slow Strings', '2 Bronze Bell', '19 Drum Kit'];

/** An entry weighs only the share of its files that nothing else keeps. */
function pastAllowance(
  entries: Entry[],
  groupOf: (entry: Entry) => string,
  lasting: Entry[],
  allowance: Allowance,
): Entry[] {
  const keptIds = new Set(lasting.flatMap(({ fileIds }) => fileIds));
  const counts = new Map<string, number>();
  let [bytes, largest] = [0, 0];
  return entries.filter((entry) => {
    const count = (counts.get(groupOf(entry)) ?? 0) + 1;
    counts.set(groupOf(entry), count);
    const ownIds = entry.fileIds.filter((id) => !keptIds.has(id));
    const weight = (entry.bytes * ownIds.length) / Math.max(1, entry.fileIds.length);
    // The largest is not weighed, so that a library of any size is still there after trying another sound.
    if (count > allowance.count || bytes + weight - Math.max(largest, weight) > allowance.bytes) return true;
    bytes += weight;
    largest = Math.max(largest, weight);
    for (const id of ownIds) keptIds.add(id);
    return false;
  });
}

/** Of entries listed newest first, those that can go: past the allowance, or opened again since. */
export function surplus(entries: (Entry | Unreadable)[], allowance: Allowance): Entry[] {
  const inState = (state: Entry['state']): Entry[] =>
    entries.filter((entry): entry is Entry => entry.state === state);
  const opened = inState('opened');
  const likenesses = opened.map(({ bytes, name }) => `${bytes} ${name}`);
  const repeats = opened.filter((_, index) => likenesses.indexOf(likenesses[index]) < index);
  const distinct = opened.filter(
    (entry) => !repeats.includes(entry) && !RETIRED_SOUNDS.includes(`${entry.zoneCount} ${entry.name}`),
  );
  const lasting = [...inState('saved'), ...inState('edited')];
  return [
    ...repeats,
    ...pastAllowance(distinct, () => '', lasting, allowance),
    ...pastAllowance(inState('replaced'), ({ name }) => name, lasting, allowance),
  ];
}
