import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { ContentKey } from './file-rows';

/** Values are `unknown` wherever another version of Multum, or damage, may have had a hand in them. */
export interface Schema extends DBSchema {
  /** What the library lists of each instrument, by the instrument's id. */
  entries: { key: string; value: unknown };
  /** Each instrument's JSON text, apart from its entry so that listing the library stays quick. */
  instruments: { key: string; value: unknown };
  /** The original files, as `file-rows.ts` lays them out. Instruments share them. */
  files: { key: string | ContentKey; value: unknown };
  /** Everything else that outlives a reload, by the name of its shelf and its own id. */
  shelves: { key: [shelf: string, id: string]; value: unknown };
}
export type Database = IDBPDatabase<Schema>;

/** An array sorts after every string, so this range holds all of the shelf's ids. */
export const shelfRange = (name: string): IDBKeyRange => IDBKeyRange.bound([name], [name, []]);

const NAME = 'multum';
const VERSION = 1;
/** A browser can leave a request to open unanswered for good, and start-up must not wait with it. */
const OPEN_TIMEOUT_MS = 5000;

let opening: Promise<Database> | null = null;

async function open(): Promise<Database> {
  const opened = openDB<Schema>(NAME, VERSION, {
    upgrade(created) {
      for (const store of ['entries', 'instruments', 'files', 'shelves'] as const) {
        created.createObjectStore(store);
      }
    },
    blocking() {
      opening = null;
      void opened.then((connection) => connection.close());
    },
    terminated() {
      opening = null;
    },
  });
  const timeout = new Promise<never>((_, reject) => {
    setTimeout(() => reject(new Error('The browser’s storage does not answer')), OPEN_TIMEOUT_MS);
  });
  return Promise.race([opened, timeout]);
}

/** The page's one connection. After a failure, the next call tries again. */
export function database(): Promise<Database> {
  opening ??= open().catch((error: unknown) => {
    opening = null;
    throw error;
  });
  return opening;
}

export const isStorageFull = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError';

const PROBE_KEY: [string, string] = ['probes', 'blob'];
let hasKeptBlob = false;

/** WebKit's private windows store anything but a `Blob`. */
export async function keepsBlobs(): Promise<boolean> {
  if (hasKeptBlob) return true;
  const connection = await database();
  try {
    await connection.put('shelves', new Blob(['probe']), PROBE_KEY);
  } catch (error) {
    return isStorageFull(error);
  }
  await connection.delete('shelves', PROBE_KEY);
  return (hasKeptBlob = true);
}

/** Chromium may count what it has just refused as stored, until another transaction has gone through. */
export async function releaseRefusedRoom(): Promise<void> {
  await (await database()).delete('shelves', PROBE_KEY).catch(() => {});
}

/** Why storage failed, as the start of a sentence for people. */
export function storageTrouble(error: unknown): string {
  const name = error instanceof DOMException ? error.name : '';
  if (isStorageFull(error)) return 'The browser’s storage is full';
  if (name === 'VersionError') return 'The browser’s storage belongs to a newer version of Multum';
  return 'The browser’s storage is unavailable';
}
