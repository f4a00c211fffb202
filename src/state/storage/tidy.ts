// Makes room in storage. It removes only what can be had again: never an edited or saved instrument.
import { useHistory } from '../history';
import { usePatch } from '../patch';
import { claimedElsewhere } from './claims';
import { replayJournals } from './journal';
import { deleteRecord, deleteUnusedFiles, listEntries, readRecord } from './records';
import type { Entry, Unreadable } from './stored-form';

/** How much is kept of what was only opened, or has been replaced by a later save. */
export interface Allowance {
  count: number;
  bytes: number;
}
export const USUAL_ALLOWANCE: Allowance = { count: 8, bytes: 500e6 };
export const NO_ALLOWANCE: Allowance = { count: 0, bytes: 0 };

/**
 * Of entries listed newest first, those past the allowance, and older ones of the same name and size.
 * The largest is not weighed, so that a library of any size is still there after trying another sound.
 */
export function surplus(entries: (Entry | Unreadable)[], allowance: Allowance): Entry[] {
  const seen = new Set<string>();
  let [bytes, largest] = [0, 0];
  return entries.filter((entry): entry is Entry => {
    if (entry.state !== 'opened' && entry.state !== 'replaced') return false;
    const likeness = [entry.state, entry.bytes, entry.name].join();
    if (seen.has(likeness)) return true;
    seen.add(likeness);
    bytes += entry.bytes;
    largest = Math.max(largest, entry.bytes);
    return seen.size > allowance.count || bytes - largest > allowance.bytes;
  });
}

const isSound = (entry: Entry): Promise<boolean> => readRecord(entry).then(Boolean, () => false);

/** Gives the ids of the instruments that it removed. */
export async function tidy(allowance: Allowance): Promise<string[]> {
  await replayJournals();
  const [entries, elsewhere] = await Promise.all([listEntries(), claimedElsewhere()]);
  const removed: string[] = [];
  for (const entry of surplus(entries, allowance)) {
    const isInUse = elsewhere.has(entry.id) || entry.id === usePatch.getState().workId;
    if (isInUse || !(await isSound(entry))) continue;
    await deleteRecord(entry.id);
    removed.push(entry.id);
  }
  // Some browsers lose a file that is in use once it is deleted, and what another tab uses is unknown.
  if (elsewhere.size === 0) {
    const { past, future } = useHistory.getState();
    const fileSets = new Set([usePatch.getState(), ...past, ...future].map(({ patch }) => patch.files));
    await deleteUnusedFiles([...fileSets].flatMap(Object.keys));
  }
  return removed;
}
