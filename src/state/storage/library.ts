// What the library dialog shows and does.
import { create } from 'zustand';
import { newId } from '../../instrument/instrument';
import { keepTurned } from '../controllers';
import { asOwnStep, forgetWorks } from '../history';
import { withProgress } from '../jobs';
import { loadPatch } from '../open';
import { editInstrument, usePatch } from '../patch';
import { flush } from './autosave';
import { claimedElsewhere } from './claims';
import { retryCopying } from './copy-queue';
import { database, storageTrouble } from './database';
import { announceRoom, tellOtherTabs } from './deletions';
import { idsWithoutContent } from './file-rows';
import { nameFilesInUse } from './files-in-use';
import { forgetHomes, homeOf, inTurn, isAtHome, makeRoom, setHome, store } from './homes';
import { takeUp } from './take-up';
import { deleteRecord, listEntries, readRecord } from './records';
import { saveToFile } from './save-to-file';
import { encode, type Entry, type Unreadable } from './stored-form';

export type Listed = Entry | Unreadable;

interface Library {
  /** `null` until they have been read. */
  entries: Listed[] | null;
  /** The entry that holds the present instrument. */
  presentId: string | null;
  /** The drafts that other tabs are working on. */
  elsewhere: Set<string>;
  /** The entries whose audio is not all stored. */
  incomplete: Set<string>;
  /** Why the last action failed. */
  trouble: string | null;
}

export const useLibrary = create<Library>(() => ({
  entries: null,
  presentId: null,
  elsewhere: new Set(),
  incomplete: new Set(),
  trouble: null,
}));

/** Makes a change, then lists the library afresh. False if either failed. */
async function update(change: () => Promise<void>): Promise<boolean> {
  try {
    keepTurned();
    await inTurn(change);
    await flush();
    const [entries, elsewhere] = await Promise.all([listEntries(), claimedElsewhere()]);
    const lacking = await idsWithoutContent(await database());
    const isIncomplete = (entry: Listed): boolean =>
      'fileIds' in entry && entry.fileIds.some((id) => lacking.has(id));
    const incomplete = new Set(entries.filter(isIncomplete).map(({ id }) => id));
    const work = usePatch.getState();
    const homeId = homeOf(work.workId)?.id ?? null;
    // A saved entry does not hold edits that could not be written.
    const presentId = homeId === work.workId || isAtHome(work) ? homeId : null;
    useLibrary.setState({ entries, elsewhere, incomplete, presentId, trouble: null });
    return true;
  } catch (error) {
    useLibrary.setState({ trouble: storageTrouble(error) });
    return false;
  }
}

/** Call as the dialog opens: what it listed the last time may no longer be true. */
export const forgetListing = (): void => useLibrary.setState(useLibrary.getInitialState());

export const refreshLibrary = (): Promise<boolean> => update(async () => {});

export const isSavedAs = (entry: Listed, name: string): entry is Entry =>
  entry.state === 'saved' && entry.name === name;

export function renameInstrument(name: string): void {
  asOwnStep(() =>
    editInstrument((instrument) => (instrument.name === name ? instrument : { ...instrument, name })),
  );
}

/** Saves the present instrument as it stands. One that had its name stays for a while as `replaced`. */
export function saveInLibrary(): Promise<boolean> {
  keepTurned();
  const work = usePatch.getState();
  const record = encode(newId(), 'saved', work.patch);
  return update(async () => {
    await store(record, work.patch);
    setHome(work, record.entry);
    await deleteRecord(work.workId, record.entry.savedAt);
    retryCopying();
    await makeRoom();
  });
}

export async function openFromLibrary(entry: Listed): Promise<void> {
  await flush();
  await loadPatch(`Opening ${entry.name}`, () => takeUp(entry));
}

export async function saveEntryToFile(entry: Listed): Promise<void> {
  const record = await withProgress(`Reading ${entry.name}`, () => readRecord(entry));
  if (record) await saveToFile(record.patch);
}

/** A draft that another tab is working on stays. Undo no longer leads to it, or its audio would have to stay. */
export function deleteFromLibrary({ id }: Listed): Promise<boolean> {
  return update(async () => {
    if ((await claimedElsewhere()).has(id)) return;
    await deleteRecord(id);
    forgetWorks(forgetHomes([id]).filter((workId) => workId !== usePatch.getState().workId));
    nameFilesInUse();
    await makeRoom();
    tellOtherTabs([id]);
    announceRoom();
  });
}
