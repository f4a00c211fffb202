// Keeps a draft of every instrument that is opened or edited in this tab.
import { create } from 'zustand';
import { keepTurned } from '../controllers';
import { dismiss, notify } from '../notices';
import { usePatch, type Work } from '../patch';
import { setBookmark } from './bookmark';
import { claim } from './claims';
import { storageTrouble } from './database';
import { onDeletedElsewhere, onRoomMade } from './deletions';
import { nameFilesInUse } from './files-in-use';
import { forgetHomes, homeOf, inTurn, isAtHome, makeRoom, setHome, store } from './homes';
import { clearJournal, writeJournal } from './journal';
import { unknownFileIds } from './records';
import { isInFile, saveToFile } from './save-to-file';
import { encode, type StoredInstrument } from './stored-form';

const DELAY_MS = 400;
/** Writing holds up the thread that passes MIDI on, so a large instrument is written less often. */
const DELAY_PER_ZONE_MS = 0.5;
/** A write that fails may have copied hundreds of megabytes first. */
const DELAY_AFTER_FAILURE_MS = 5000;

export const useAutosave = create<{ status: 'stored' | 'storing' | 'failed' }>(() => ({ status: 'stored' }));

/** By work id: its latest state, for as long as that is not in the database. */
const unwritten = new Map<string, Work>();
const editedIds = new Set<string>();
/** By the id of each work that could not be written: whether it had been edited when the user was told. */
const warned = new Map<string, boolean>();
let timer: ReturnType<typeof setTimeout> | undefined;

const isOnlyCopy = ({ workId, patch }: Work): boolean => editedIds.has(workId) && !isInFile(patch.instrument);

const draftOf = ({ workId, patch }: Work): StoredInstrument =>
  encode(workId, editedIds.has(workId) ? 'edited' : 'opened', patch);

function warn(error: unknown, { workId, patch }: Work): void {
  if (warned.get(workId) === editedIds.has(workId)) return;
  warned.set(workId, editedIds.has(workId));
  notify({
    kind: 'warning',
    topic: workId,
    message: `${storageTrouble(error)}, so “${patch.instrument.name}” will be gone when this page closes.`,
    action: { label: 'Save to a file', run: () => void saveToFile(unwritten.get(workId)?.patch ?? patch) },
  });
}

function settle(work: Work): void {
  if (unwritten.get(work.workId) === work) unwritten.delete(work.workId);
  if (warned.delete(work.workId)) dismiss(work.workId);
}

async function writeDraft(work: Work): Promise<void> {
  if (isAtHome(work)) return;
  const isNew = !homeOf(work.workId);
  const draft = draftOf(work);
  try {
    await store(draft, work.patch);
    if (unwritten.get(work.workId) === work) clearJournal(work.workId);
  } catch (error) {
    const mayJournal = error instanceof DOMException && editedIds.has(work.workId);
    if (!mayJournal || (await unknownFileIds(draft.entry.fileIds)).length > 0) throw error;
    // A later state has its turn next, and may be in the journal already.
    if (unwritten.get(work.workId) !== work) return;
    if (!writeJournal(draft)) throw error;
  }
  setHome(work, draft.entry);
  if (isNew) await makeRoom();
}

async function writeDrafts(): Promise<void> {
  for (const work of [...unwritten.values()]) {
    try {
      await writeDraft(work);
      settle(work);
    } catch (error) {
      if (work.workId === usePatch.getState().workId || isOnlyCopy(work)) warn(error, work);
      else settle(work);
    }
  }
  useAutosave.setState({ status: warned.size > 0 ? 'failed' : unwritten.size > 0 ? 'storing' : 'stored' });
}

/** Resolves once the present instrument, and all before it, is stored or the failure is reported. */
export function flush(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const work = usePatch.getState();
  if (work.workId !== '' && !isAtHome(work)) unwritten.set(work.workId, work);
  return inTurn(writeDrafts);
}

/** The present instrument, if it has edits that could be written neither to storage nor to a file. */
export async function unsavedWork(): Promise<Work | undefined> {
  keepTurned();
  await flush();
  const work = usePatch.getState();
  return warned.has(work.workId) && isOnlyCopy(work) ? work : undefined;
}

/** Keeps a work until the user deletes it, as an edit does. It is for what exists nowhere else. */
export function markAsOwnWork(workId = usePatch.getState().workId): void {
  editedIds.add(workId);
}

function follow(work: Work, before: Work): void {
  const isEdit = work.workId === before.workId;
  if (isEdit) markAsOwnWork(work.workId);
  else void claim(work.workId);
  if (!isEdit || work.patch.instrument.samples !== before.patch.instrument.samples) nameFilesInUse();
  const home = homeOf(work.workId);
  if (home && !isEdit) setBookmark('instrument', home.id);
  unwritten.set(work.workId, work);
  if (warned.size === 0) useAutosave.setState({ status: 'storing' });
  const delayMs = DELAY_MS + DELAY_PER_ZONE_MS * work.patch.instrument.zones.length;
  // Writing starts after whatever the loader of an instrument does next, such as `markAsOwnWork`.
  if (!isEdit) setTimeout(flush);
  else timer ??= setTimeout(flush, warned.size > 0 ? delayMs + DELAY_AFTER_FAILURE_MS : delayMs);
}

/** Journals what is unwritten. False if some edited work would still be lost with the page. */
function secure(): boolean {
  keepTurned();
  let isSafe = true;
  for (const work of unwritten.values()) {
    if (isAtHome(work)) continue;
    const draft = draftOf(work);
    const storedFileIds = new Set(homeOf(work.workId)?.fileIds);
    const canJournal = draft.entry.fileIds.every((id) => storedFileIds.has(id));
    if (!canJournal || !writeJournal(draft)) isSafe &&= !isOnlyCopy(work);
    else if (work.workId === usePatch.getState().workId) setBookmark('instrument', work.workId);
  }
  if (unwritten.size > 0) void flush();
  return isSafe;
}

export function startAutosave(): void {
  nameFilesInUse();
  onDeletedElsewhere(forgetHomes);
  onRoomMade(flush);
  const present = usePatch.getState();
  if (present.workId !== '') follow(present, { ...present, workId: '' });
  usePatch.subscribe((work, before) => work.workId !== '' && follow(work, before));
  addEventListener('beforeunload', (event) => secure() || event.preventDefault());
  // Phones close pages without a `beforeunload`.
  document.addEventListener('visibilitychange', () => document.hidden && secure());
}
