// How the store `files` keeps audio. Every later release must read this: see docs/editing.md.
import { isZipped, type FileData, type FileOrigin, type ZippedFile } from '../../instrument/file-data';
import type { Database } from './database';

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

/** Whatever is stored, the page never asks a server with credentials. */
function decodeRemote(stored: unknown): FileOrigin['remote'] {
  const { id, size, url, version, hasRanges, scope, archive } = Object(stored);
  if (typeof id !== 'string' || !Number.isSafeInteger(size)) return undefined;
  const inner = archive && decodeRemote(archive);
  if (inner) return { ...(stored as ZippedFile), archive: inner };
  if (typeof url !== 'string' || !/^https?:/.test(url)) return undefined;
  return {
    id,
    url,
    size,
    version: String(version),
    hasRanges: hasRanges === true,
    scope: { id: String(scope?.id), isAnonymous: true },
  };
}

export function decodeRow(stored: unknown): FileRow | null {
  const { version, digest, origin } = Object(stored);
  const { path, size, given, remote } = Object(origin);
  const hasOrigin = typeof path === 'string' && typeof given === 'string' && Number.isSafeInteger(size);
  if (version !== 2) return null;
  return {
    version,
    digest: typeof digest === 'string' ? digest : null,
    origin: hasOrigin ? { path, size, given, remote: decodeRemote(remote) } : null,
  };
}

const fromStorage = new WeakSet<FileData>();
export const isFromStorage = (data: FileData): boolean => fromStorage.has(data);

/** Where a browser stores no `Blob`, its bytes stand in for it. */
export async function asBytes(content: Blob | ZippedFile): Promise<unknown> {
  if (!isZipped(content)) return content.arrayBuffer();
  return { ...content, archive: await (content.archive as Blob).arrayBuffer() };
}

function decodeBlob(stored: unknown): Blob | null {
  if (stored instanceof ArrayBuffer) return new Blob([stored]);
  return stored instanceof Blob ? stored : null;
}

function decodeContent(stored: unknown): FileData | null {
  const archive = decodeBlob(Object(stored).archive);
  const content = archive ? { ...(stored as ZippedFile), archive } : decodeBlob(stored);
  if (content) fromStorage.add(content);
  return content;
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

/** The files that have a row, and no content yet. */
export async function idsWithoutContent(database: Database): Promise<Set<string>> {
  const { store } = database.transaction('files');
  // Rows lie under strings, which sort before every array.
  const [keys, rows] = await Promise.all([store.getAllKeys(), store.getAll(IDBKeyRange.upperBound([]))]);
  const digests = new Set(keys.map((key) => typeof key !== 'string' && key[1]));
  const isLacking = (row: FileRow | null): boolean => row !== null && !digests.has(row.digest ?? '');
  return new Set(keys.filter((_, index) => isLacking(decodeRow(rows[index]))) as string[]);
}
