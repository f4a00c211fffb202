import { database, shelfRange } from './database';

/**
 * A named collection in the page's database. Each item is written by itself, so two tabs that add
 * items keep each other's. Every method rejects when storage is full or unavailable: `storageTrouble`
 * words the cause.
 */
export interface Shelf<Item> {
  /** The readable items, in order of id. Others stay stored, untouched. */
  list(): Promise<Item[]>;
  put(id: string, item: Item): Promise<void>;
  remove(id: string): Promise<void>;
}

/** The parser checks what was stored, and throws if it is damaged or from a newer version. */
export function openShelf<Item>(
  name: string,
  getParser: () => Promise<(stored: unknown) => Item>,
): Shelf<Item> {
  return {
    async list() {
      const stored = await (await database()).getAll('shelves', shelfRange(name));
      const parse = await getParser();
      return stored.flatMap((value) => {
        try {
          return [parse(value)];
        } catch {
          return [];
        }
      });
    },
    async put(id, item) {
      await (await database()).put('shelves', item, [name, id]);
    },
    async remove(id) {
      await (await database()).delete('shelves', [name, id]);
    },
  };
}
