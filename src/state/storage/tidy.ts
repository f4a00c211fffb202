// Makes room in storage. It removes only what can be had again: never an edited or saved instrument.
import { usePatch } from '../patch';
import { NO_ALLOWANCE, surplus, type Allowance } from './allowance';
import { claimedElsewhere } from './claims';
import { fileIdsInUse } from './files-in-use';
import { deleteRecord, isSound, listEntries, replayJournals } from './records';
import { deleteUnusedFiles } from './sweep';

/** Gives the ids of the instruments that it removed. */
export async function tidy(allowance: Allowance): Promise<string[]> {
  const [entries, elsewhere, inUse] = await Promise.all([listEntries(), claimedElsewhere(), fileIdsInUse()]);
  const removed: string[] = [];
  for (const entry of surplus(entries, allowance)) {
    if (elsewhere.has(entry.id) || entry.id === usePatch.getState().workId) continue;
    // That would free no audio, and take away the entry by which the user can.
    if (allowance === NO_ALLOWANCE && entry.fileIds.every((id) => inUse?.has(id))) continue;
    if (!(await isSound(entry))) continue;
    await deleteRecord(entry.id);
    removed.push(entry.id);
  }
  if (inUse) await deleteUnusedFiles(inUse);
  await replayJournals();
  return removed;
}
