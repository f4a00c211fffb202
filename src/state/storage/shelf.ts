import type { IDBPObjectStore } from 'idb';
import { database, shelfRange, type Schema } from './database';

/**
 * A named collection in the page's database. Each item is written by itself, so two tabs that add
 * items keep each other's. Every method rejects when storage is full or unavailable: `storageTrouble`
 * words the cause.
 */
export interface Shelf<Item> {
  /** In order. */
  ids(): Promise<string[]>;
  /** The readable items, or just the one of that id. Others stay stored, untouched. */
  list(id?: string): Promise<Item[]>;
  put(id: string, stored: unknown): Promise<void>;
  remove(id: string): Promise<void>;
}

/** Committed at once, it goes through even if the page closes before the answer comes. */
async function change(
  request: (store: IDBPObjectStore<Schema, ['shelves'], 'shelves', 'readwrite'>) => Promise<unknown>,
): Promise<void> {
  const transaction = (await database()).transaction('shelves', 'readwrite');
  const requested = request(transaction.store);
  transaction.commit();
  await Promise.all([requested, transaction.done]);
}

/** The parser checks what was stored, and throws if it is damaged or from a newer version. */
export function openShelf<Item>(
  name: string,
  getParser: () => Promise<(stored: unknown) => Item>,
): Shelf<Item> {
  return {
    async ids() {
      return (await (await database()).getAllKeys('shelves', shelfRange(name))).map(([, id]) => id);
    },
    async list(id) {
      const stored = await (
        await database()
      ).getAll('shelves', id === undefined ? shelfRange(name) : [name, id]);
      if (stored.length === 0) return [];
      const parse = await getParser();
      return stored.flatMap((value) => {
        try {
          return [parse(value)];
        } catch {
          return [];
        }
      });
    },
    put: (id, stored) => change((store) => store.put(stored, [name, id])),
    remove: (id) => change((store) => store.delete([name, id])),
  };
}
