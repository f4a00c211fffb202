import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { database } from './database';
import { decodeEntry, decodeText, type Entry, type StoredInstrument, type Unreadable } from './stored-form';

/** The newest first. */
export async function listEntries(): Promise<(Entry | Unreadable)[]> {
  const { store } = (await database()).transaction('entries');
  const [ids, stored] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => decodeEntry(id, stored[index])).sort((a, b) => b.savedAt - a.savedAt);
}

/**
 * Writes an instrument and those of its files that are not stored yet: all of that, or none of it.
 * It writes nothing over an entry that it cannot read, or that `mayReplace` refuses.
 */
export async function writeRecord(
  { entry, text }: StoredInstrument,
  files: Patch['files'],
  mayReplace: (stored: Entry) => boolean = () => true,
): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'instruments', 'files'], 'readwrite');
  const write = async (): Promise<void> => {
    const before = await transaction.objectStore('entries').get(entry.id);
    const replaced = before === undefined ? null : decodeEntry(entry.id, before);
    if (replaced?.state === 'unreadable') throw new FileError(entry.name, replaced.reason);
    if (replaced && !mayReplace(replaced)) return;
    const stored = new Set(await transaction.objectStore('files').getAllKeys());
    const added = entry.fileIds.filter((id) => !stored.has(id));
    if (!added.every((id) => files[id])) throw new FileError(entry.name, 'some of its audio is missing');
    for (const id of added) await transaction.objectStore('files').put(files[id], id);
    await transaction.objectStore('instruments').put(text, entry.id);
    await transaction.objectStore('entries').put(entry, entry.id);
  };
  const writeOrAbort = write().catch((error: unknown) => {
    // A request that fails aborts its transaction; one that could not even be made does not.
    if (transaction.error) throw transaction.error;
    transaction.abort();
    throw error;
  });
  await Promise.all([writeOrAbort, transaction.done]);
}

/** Rejects with a `FileError` if the instrument is damaged, newer, or gone. */
export async function readRecord(entry: Entry | Unreadable): Promise<{ entry: Entry; patch: Patch }> {
  if (entry.state === 'unreadable') throw new FileError(entry.name, entry.reason);
  const transaction = (await database()).transaction(['entries', 'instruments', 'files']);
  // Another tab may have changed it since it was listed.
  const latest = decodeEntry(entry.id, await transaction.objectStore('entries').get(entry.id));
  if (latest.state === 'unreadable') throw new FileError(entry.name, 'it is no longer in the library');
  const [text, ...blobs] = await Promise.all([
    transaction.objectStore('instruments').get(entry.id),
    ...latest.fileIds.map((id) => transaction.objectStore('files').get(id)),
  ]);
  const files = latest.fileIds.flatMap((id, index) =>
    blobs[index] instanceof Blob ? [[id, blobs[index]]] : [],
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
  const transaction = (await database()).transaction(['entries', 'files'], 'readwrite');
  const sweep = async (): Promise<void> => {
    const used = new Set(sparedIds);
    for await (const { key, value } of transaction.objectStore('entries')) {
      const entry = decodeEntry(key, value);
      if (entry.state === 'unreadable') return;
      for (const id of entry.fileIds) used.add(id);
    }
    const files = transaction.objectStore('files');
    const unused = (await files.getAllKeys()).filter((id) => !used.has(id));
    await Promise.all(unused.map((id) => files.delete(id)));
  };
  await Promise.all([sweep(), transaction.done]);
}
