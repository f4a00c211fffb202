// Where each instrument that this tab has played is stored, and the one queue through which it writes.
import type { Instrument, Patch } from '../../instrument/instrument';
import { usePatch, type Work } from '../patch';
import { setBookmark } from './bookmark';
import { isStorageFull } from './database';
import { writeRecord } from './records';
import type { Entry, StoredInstrument } from './stored-form';
import { NO_ALLOWANCE, tidy, USUAL_ALLOWANCE, type Allowance } from './tidy';

/** By work id: the entry that it was last read from or written to, and what that holds. */
const homes = new Map<string, { entry: Entry; instrument: WeakRef<Instrument> }>();
let queue: Promise<unknown> = Promise.resolve();

/** Runs writes one after another, in the order of asking. */
export function inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
  const result = queue.then(write);
  queue = result.catch(() => {});
  return result;
}

export const homeOf = (workId: string): Entry | undefined => homes.get(workId)?.entry;

/** Whether storage holds the work as it stands. */
export const isAtHome = ({ workId, patch }: Work): boolean =>
  homes.get(workId)?.instrument.deref() === patch.instrument;

export function setHome({ workId, patch }: Work, entry: Entry): void {
  homes.set(workId, { entry, instrument: new WeakRef(patch.instrument) });
  if (workId === usePatch.getState().workId) setBookmark(entry.id);
}

export function forgetHomes(entryIds: string[]): void {
  for (const [workId, { entry }] of homes) if (entryIds.includes(entry.id)) homes.delete(workId);
}

/** It never rejects: tidying can wait for the next time. */
export async function makeRoom(allowance: Allowance = USUAL_ALLOWANCE): Promise<void> {
  forgetHomes(await tidy(allowance).catch(() => []));
}

/** Writes a record. If storage is full, it makes what room it can and tries once more. */
export async function store(record: StoredInstrument, files: Patch['files']): Promise<void> {
  try {
    await writeRecord(record, files);
  } catch (error) {
    if (!isStorageFull(error)) throw error;
    await makeRoom(NO_ALLOWANCE);
    await writeRecord(record, files);
  }
}
