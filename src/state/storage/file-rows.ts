// How the store `files` keeps audio. Every later release must read this: see docs/editing.md.
import { isZipped, type FileData, type FileOrigin } from '../../instrument/file-data';

/** Under a file's id. It has a digest once its content is stored, and an origin if it can be asked for again. */
export interface FileRow {
  version: 2;
  digest: string | null;
  origin: FileOrigin | null;
}

interface FileStore {
  get(key: string | ContentKey): Promise<unknown>;
}

/** Content lies under its digest, so the same audio is there once, whatever ids it has. */
export type ContentKey = ['content', digest: string];
export const contentKey = (digest: string): ContentKey => ['content', digest];

export function decodeRow(stored: unknown): FileRow | null {
  const { version, digest, origin } = Object(stored);
  const { path, size, given } = Object(origin);
  const hasOrigin = typeof path === 'string' && typeof given === 'string' && Number.isSafeInteger(size);
  if (version !== 2) return null;
  return {
    version,
    digest: typeof digest === 'string' ? digest : null,
    origin: hasOrigin ? { path, size, given } : null,
  };
}

function decodeContent(stored: unknown): FileData | null {
  if (stored instanceof Blob) return stored;
  const data = Object(stored) as FileData;
  return isZipped(data) && data.archive instanceof Blob ? data : null;
}

export interface StoredFile {
  content: FileData | null;
  origin: FileOrigin | null;
}

async function readFile(store: FileStore, id: string): Promise<StoredFile> {
  const stored = await store.get(id);
  const row = decodeRow(stored);
  // Version 1 has the content itself under the id.
  const content = decodeContent(row ? row.digest && (await store.get(contentKey(row.digest))) : stored);
  return { content, origin: row?.origin ?? null };
}

/** Each request costs the thread that passes MIDI on some time, so only so many are made in one go. */
const REQUESTS_AT_ONCE = 24;

export async function mapInTurns<Item, Result>(
  items: Item[],
  request: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += REQUESTS_AT_ONCE) {
    results.push(...(await Promise.all(items.slice(at, at + REQUESTS_AT_ONCE).map(request))));
  }
  return results;
}

export const readFiles = (store: FileStore, ids: string[]): Promise<StoredFile[]> =>
  mapInTurns(ids, (id) => readFile(store, id));
