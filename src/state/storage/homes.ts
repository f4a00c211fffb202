// Where each instrument that this tab has played is stored, and the one queue through which it writes.
import { remoteOf } from '../../instrument/file-data';
import type { Instrument, Patch } from '../../instrument/instrument';
import { bytesOf, SMALL_PATCH_BYTES } from '../../instrument/patch-files';
import { usePatch, type Work } from '../patch';
import { takingTurns } from '../turns';
import { NO_ALLOWANCE, USUAL_ALLOWANCE, type Allowance } from './allowance';
import { setBookmark } from './bookmark';
import { copyLater } from './copy-queue';
import { isStorageFull } from './database';
import { tellOtherTabs } from './deletions';
import { digestFiles } from './digests';
import { noteRemoteFiles, origins } from './origins';
import { unknownFileIds, writeRecord } from './records';
import type { Entry, StoredInstrument } from './stored-form';
import { tidy } from './tidy';

/** By work id: the entry that it was last read from or written to, and what that holds. */
const homes = new Map<string, { entry: Entry; instrument: WeakRef<Instrument> }>();

export const inTurn = takingTurns();

export const homeOf = (workId: string): Entry | undefined => homes.get(workId)?.entry;

/** Whether storage holds the work as it stands. */
export const isAtHome = ({ workId, patch }: Work): boolean =>
  homes.get(workId)?.instrument.deref() === patch.instrument;

export function setHome({ workId, patch }: Work, entry: Entry): void {
  homes.set(workId, { entry, instrument: new WeakRef(patch.instrument) });
  if (workId === usePatch.getState().workId) setBookmark('instrument', entry.id);
}

/** Gives the ids of the works that were at home there. */
export function forgetHomes(entryIds: string[]): string[] {
  const workIds = [...homes].flatMap(([workId, { entry }]) => (entryIds.includes(entry.id) ? [workId] : []));
  for (const workId of workIds) homes.delete(workId);
  return workIds;
}

/** It never rejects: tidying can wait for the next time. */
export async function makeRoom(allowance: Allowance = USUAL_ALLOWANCE): Promise<void> {
  const removed = await tidy(allowance).catch(() => []);
  forgetHomes(removed);
  if (removed.length > 0) tellOtherTabs(removed);
}

/**
 * Writes a record, with its audio if that is little or exists nowhere else. The rest follows in the background.
 * If storage is full, it makes what room it can, and then leaves out what can be asked for again.
 */
export async function store(record: StoredInstrument, patch: Patch): Promise<void> {
  noteRemoteFiles(patch);
  const atHand = record.entry.fileIds.filter(
    (id) => Object.hasOwn(patch.files, id) && !remoteOf(patch.files[id]),
  );
  const ids = await unknownFileIds(atHand);
  const isLittle = bytesOf(ids.map((id) => patch.files[id])) <= SMALL_PATCH_BYTES;
  const atOnce = ids.filter((id) => isLittle || !origins.has(id));
  let contents = await digestFiles(patch, atOnce, { isInBackground: false });
  const write = (): Promise<boolean> =>
    writeRecord(record, contents).then(
      () => true,
      (error: unknown) => (isStorageFull(error) ? false : Promise.reject(error)),
    );
  if (!(await write()) && !(await makeRoom(NO_ALLOWANCE).then(write))) {
    contents = Object.fromEntries(Object.entries(contents).filter(([id]) => !origins.has(id)));
    await writeRecord(record, contents);
  }
  copyLater(
    patch,
    atHand.filter((id) => origins.has(id) && !Object.hasOwn(contents, id)),
  );
}
