import { remoteOf } from '../../instrument/file-data';
import { database, shelfRange } from './database';
import { decodeRow, mapInTurns } from './file-rows';
import { readJournals } from './journal';
import { HANDLE_SHELF, LINK_SHELF, PIECE_SHELF } from './origins';
import { decodeEntry } from './stored-form';

/**
 * Deletes the files that no instrument lists, and the pieces of those that have come whole. Beside an entry that it cannot read, it deletes nothing.
 * It must write nothing, or full storage would refuse it.
 */
export async function deleteUnusedFiles(sparedIds: Iterable<string>): Promise<void> {
  const transaction = (await database()).transaction(['entries', 'files', 'shelves'], 'readwrite');
  const sweep = async (): Promise<void> => {
    const used = new Set([...sparedIds, ...readJournals().flatMap(({ entry }) => entry.fileIds)]);
    for await (const { key, value } of transaction.objectStore('entries')) {
      const entry = decodeEntry(key, value);
      if (entry.state === 'unreadable') return;
      for (const id of entry.fileIds) used.add(id);
    }
    const [files, shelves] = [transaction.objectStore('files'), transaction.objectStore('shelves')];
    const keys = await files.getAllKeys();
    const handleKeys = await shelves.getAllKeys(shelfRange(HANDLE_SHELF));
    const pieceKeys = await shelves.getAllKeys(shelfRange(PIECE_SHELF));
    const ids = keys.filter((key) => typeof key === 'string');
    // Content becomes unused only with a row, and reading every row of a large library takes time.
    if (pieceKeys.length === 0 && ids.every((id) => used.has(id))) return;
    const rows = (
      await mapInTurns(
        ids.filter((id) => used.has(id)),
        (id) => files.get(id),
      )
    ).map(decodeRow);
    const digests = new Set(rows.map((row) => row?.digest));
    const givenNames = new Set(rows.map((row) => row?.origin?.given));
    const comingIds = new Set(
      rows.map((row) => !row?.digest && row?.origin?.remote && remoteOf(row.origin.remote)?.id),
    );
    const unused = keys.filter((key) => !(typeof key === 'string' ? used.has(key) : digests.has(key[1])));
    await mapInTurns(unused, (key) => files.delete(key));
    await mapInTurns(
      [
        ...handleKeys.filter(([, name]) => !givenNames.has(name)),
        ...pieceKeys.filter(([, name]) => !comingIds.has(name.split(' ')[0])),
      ],
      (key) => shelves.delete(key),
    );
    for await (const link of shelves.iterate(shelfRange(LINK_SHELF)))
      if (!used.has(link.value as string)) await link.delete();
  };
  await Promise.all([sweep(), transaction.done]);
}
