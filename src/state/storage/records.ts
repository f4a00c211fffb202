import type { IDBPObjectStore, IDBPTransaction, StoreNames } from 'idb';
import type { FileData } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { database, shelfRange, type Schema } from './database';
import type { Digests } from './digests';
import { contentKey, decodeRow, mapInTurns, readFiles, type ContentKey, type FileRow } from './file-rows';
import { HANDLE_SHELF, origins } from './origins';
import { decodeEntry, decodeText, type Entry, type StoredInstrument, type Unreadable } from './stored-form';

/** The newest first. */
export async function listEntries(): Promise<(Entry | Unreadable)[]> {
  const { store } = (await database()).transaction('entries');
  const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => decodeEntry(id, stored[index])).sort((a, b) => b.savedAt - a.savedAt);
}

type FileStore = IDBPObjectStore<Schema, StoreNames<Schema>[], 'files', 'readwrite'>;

/** Gives the key if the content was not there before. */
async function writeFile(
  store: FileStore,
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
  return (await Promise.all([writeOrAbort, transaction.done]))[0];
}

/** Those of the files that have no row yet. */
export async function unknownFileIds(ids: string[]): Promise<string[]> {
  const known = new Set(await (await database()).getAllKeys('files'));
  return ids.filter((id) => !known.has(id));
}

/**
 * Writes an instrument with a row for each file that has none, and the contents that are given. A file without
 * content must have an origin. It writes nothing over an entry that it cannot read, or that `mayReplace` refuses.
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
  const transaction = (await database()).transaction(['entries', 'instruments', 'files']);
  // Another tab may have changed it since it was listed.
  const latest = decodeEntry(entry.id, await transaction.objectStore('entries').get(entry.id));
  if (latest.state === 'unreadable') throw new FileError(entry.name, 'it is no longer in the library');
  const text = await transaction.objectStore('instruments').get(entry.id);
  const files: [string, FileData][] = [];
  (await readFiles(transaction.objectStore('files'), latest.fileIds)).forEach(
    ({ content, origin }, index) => {
      if (content) files.push([latest.fileIds[index], content]);
      if (origin) origins.set(latest.fileIds[index], origin);
    },
  );
  return { entry: latest, patch: await decodeText(entry.name, text, Object.fromEntries(files)) };
}

export async function markReplaced(entry: Entry): Promise<void> {
  await (await database()).put('entries', { ...entry, state: 'replaced', savedAt: Date.now() }, entry.id);
}

/** Its files stay until `deleteUnusedFiles`. */
export async function deleteRecord(id: string): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'instruments'], 'readwrite');
  await Promise.all([
    transaction.objectStore('entries').delete(id),
    transaction.objectStore('instruments').delete(id),
    transaction.done,
  ]);
}

/** Deletes the files that no instrument lists. Beside an entry that it cannot read, it deletes nothing. */
export async function deleteUnusedFiles(sparedIds: Iterable<string>): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'files', 'shelves'], 'readwrite');
  const sweep = async (): Promise<void> => {
    const used = new Set(sparedIds);
    for await (const { key, value } of transaction.objectStore('entries')) {
      const entry = decodeEntry(key, value);
      if (entry.state === 'unreadable') return;
      for (const id of entry.fileIds) used.add(id);
    }
    const [files, shelves] = [transaction.objectStore('files'), transaction.objectStore('shelves')];
    const keys = await files.getAllKeys();
    const handleKeys = await shelves.getAllKeys(shelfRange(HANDLE_SHELF));
    const ids = keys.filter((key) => typeof key === 'string');
    // Content becomes unused only with a row, and reading every row of a large library takes time.
    if (ids.every((id) => used.has(id))) return;
    const rows = (
      await mapInTurns(
        ids.filter((id) => used.has(id)),
        (id) => files.get(id),
      )
    ).map(decodeRow);
    const digests = new Set(rows.map((row) => row?.digest));
    const givenNames = new Set(rows.map((row) => row?.origin?.given));
    const unused = keys.filter((key) => !(typeof key === 'string' ? used.has(key) : digests.has(key[1])));
    await mapInTurns(unused, (key) => files.delete(key));
    await mapInTurns(
      handleKeys.filter(([, name]) => !givenNames.has(name)),
      (key) => shelves.delete(key),
    );
  };
  await Promise.all([sweep(), transaction.done]);
}
