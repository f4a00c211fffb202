import type { IDBPObjectStore, IDBPTransaction, StoreNames } from 'idb';
import { remoteOf, type FileData } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { database, isStorageFull, releaseRefusedRoom, type Schema } from './database';
import type { Digests } from './digests';
import { contentKey, mapInTurns, readFiles, type ContentKey, type FileRow } from './file-rows';
import { clearJournal, readJournal, readJournals } from './journal';
import { origins } from './origins';
import {
  decodeEntry,
  decodeText,
  isInstrument,
  type Entry,
  type StoredInstrument,
  type Unreadable,
} from './stored-form';

const standsIn = (
  journal: StoredInstrument | null,
  stored?: Entry | Unreadable,
): journal is StoredInstrument =>
  journal !== null && (!stored || (stored.state !== 'unreadable' && stored.savedAt <= journal.entry.savedAt));

/** The newest first. */
export async function listEntries(): Promise<(Entry | Unreadable)[]> {
  // Read first, since another tab may move one into the database meanwhile.
  const journals = readJournals();
  const { store } = (await database()).transaction('entries');
  const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
  const entries = new Map(ids.map((id, index) => [id, decodeEntry(id, stored[index])]));
  for (const journal of journals)
    if (standsIn(journal, entries.get(journal.entry.id))) entries.set(journal.entry.id, journal.entry);
  return [...entries.values()].sort((a, b) => b.savedAt - a.savedAt);
}

type Store<Name extends StoreNames<Schema>> = IDBPObjectStore<
  Schema,
  StoreNames<Schema>[],
  Name,
  'readwrite'
>;

async function replaceNamesakes(store: Store<'entries'>, { name, savedAt }: Entry): Promise<void> {
  for await (const cursor of store) {
    const other = decodeEntry(cursor.key, cursor.value);
    if (other.state === 'saved' && other.name === name)
      await store.put({ ...other, state: 'replaced', savedAt: savedAt - 1 }, other.id);
  }
}

/** Gives the key if the content was not there before. */
async function writeFile(
  store: Store<'files'>,
  id: string,
  digested: Digests[string] | undefined,
): Promise<ContentKey[]> {
  const row: FileRow = { version: 2, digest: digested?.digest ?? null, origin: origins.get(id) ?? null };
  await store.put(row, id);
  if (!digested || (await store.getKey(contentKey(digested.digest)))) return [];
  await store.put(digested.content, contentKey(digested.digest));
  return [contentKey(digested.digest)];
}

/** All of what `write` does, or none of it. */
async function writeWhole<Result>(
  transaction: Pick<IDBPTransaction, 'error' | 'abort' | 'done'>,
  write: () => Promise<Result>,
): Promise<Result> {
  const writeOrAbort = write().catch((error: unknown) => {
    // A request that fails aborts its transaction; one that could not even be made does not.
    if (transaction.error) throw transaction.error;
    transaction.abort();
    throw error;
  });
  try {
    return (await Promise.all([writeOrAbort, transaction.done]))[0];
  } catch (error) {
    if (isStorageFull(error)) await releaseRefusedRoom();
    throw error;
  }
}

/** Those of the files that have no row yet. */
export async function unknownFileIds(ids: string[]): Promise<string[]> {
  const known = new Set(await (await database()).getAllKeys('files'));
  return ids.filter((id) => !known.has(id));
}

/**
 * Writes an instrument with a row for each file that has none, and the contents that are given. A file without
 * content must have an origin. It writes nothing over an entry that it cannot read, or that `mayReplace` refuses.
 * A saved one takes the place of any that was saved under its name.
 */
export async function writeRecord(
  { entry, text }: StoredInstrument,
  contents: Digests,
  mayReplace: (stored: Entry) => boolean = () => true,
): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'instruments', 'files'], 'readwrite');
  await writeWhole(transaction, async () => {
    const before = await transaction.objectStore('entries').get(entry.id);
    const replaced = before === undefined ? null : decodeEntry(entry.id, before);
    if (replaced?.state === 'unreadable') throw new FileError(entry.name, replaced.reason);
    if (replaced && !mayReplace(replaced)) return;
    const files = transaction.objectStore('files');
    const stored = new Set(await files.getAllKeys());
    const added = entry.fileIds.filter((id) => !stored.has(id));
    if (!added.every((id) => Object.hasOwn(contents, id) || origins.has(id)))
      throw new FileError(entry.name, 'some of its audio is missing');
    await mapInTurns(added, (id) =>
      writeFile(files, id, Object.hasOwn(contents, id) ? contents[id] : undefined),
    );
    if (entry.state === 'saved') await replaceNamesakes(transaction.objectStore('entries'), entry);
    await transaction.objectStore('instruments').put(text, entry.id);
    await transaction.objectStore('entries').put(entry, entry.id);
  });
}

/** Gives files their content, and the keys of what is new to storage; `null` if they have been deleted meanwhile. */
export async function writeContents(contents: Digests): Promise<ContentKey[] | null> {
  const transaction = (await database()).transaction(['files'], 'readwrite');
  const files = transaction.objectStore('files');
  return writeWhole(transaction, async () => {
    const keys = [];
    for (const [id, digested] of Object.entries(contents)) {
      if (!(await files.getKey(id))) return null;
      keys.push(...(await writeFile(files, id, digested)));
    }
    return keys;
  });
}

/** Rejects with a `FileError` if the instrument is damaged, newer, or gone. Files that can be asked for may be absent. */
export async function readRecord(entry: Entry | Unreadable): Promise<{ entry: Entry; patch: Patch }> {
  if (entry.state === 'unreadable') throw new FileError(entry.name, entry.reason);
  const journal = readJournal(entry.id);
  const transaction = (await database()).transaction(['entries', 'instruments', 'files']);
  // Another tab may have changed it since it was listed.
  const value = await transaction.objectStore('entries').get(entry.id);
  const stored = value === undefined ? undefined : decodeEntry(entry.id, value);
  const { entry: latest, text } = standsIn(journal, stored)
    ? journal
    : { entry: stored, text: await transaction.objectStore('instruments').get(entry.id) };
  if (!latest || latest.state === 'unreadable')
    throw new FileError(entry.name, 'it is no longer in the library');
  const files: [string, FileData][] = [];
  (await readFiles(transaction.objectStore('files'), latest.fileIds)).forEach(
    ({ content, origin }, index) => {
      const data = content ?? origin?.remote;
      if (data) files.push([latest.fileIds[index], data]);
      if (origin) origins.set(latest.fileIds[index], origin);
    },
  );
  if (files.some(([, data]) => remoteOf(data))) (await import('../links/pieces')).offerStoredPieces();
  return { entry: latest, patch: await decodeText(entry.name, text, Object.fromEntries(files)) };
}

/** Whether it could be opened. No audio is touched: a browser frees a deleted file only once nothing refers to it. */
export async function isSound({ id, fileIds }: Entry): Promise<boolean> {
  const text = readJournal(id)?.text ?? (await (await database()).get('instruments', id));
  return (await isInstrument(text)) && (await unknownFileIds(fileIds)).length === 0;
}

/** Moves drafts from the journal into the database. What does not fit stays where it is. */
export async function replayJournals(): Promise<void> {
  for (const journal of readJournals()) {
    const { id, savedAt } = journal.entry;
    const isSettled = await writeRecord(journal, {}, (stored) => stored.savedAt <= savedAt).then(
      () => true,
      // Its audio is gone, or its place is taken by what cannot be read: a later time would be no better.
      (error: unknown) => error instanceof FileError,
    );
    if (isSettled) clearJournal(id, savedAt);
  }
}

/** Its files stay until `deleteUnusedFiles`, and so does a journal that is newer than `deletedAt`. */
export async function deleteRecord(id: string, deletedAt = Infinity): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'instruments'], 'readwrite');
  await Promise.all([
    transaction.objectStore('entries').delete(id),
    transaction.objectStore('instruments').delete(id),
    transaction.done,
  ]);
  clearJournal(id, deletedAt);
}
