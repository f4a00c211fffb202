// Copies a large library's audio into storage while it plays. Its entry is stored already, with where each file came from.
import type { Patch } from '../../instrument/instrument';
import { bytesOf, fileIdsOf, SMALL_PATCH_BYTES } from '../../instrument/patch-files';
import { dismiss, notify } from '../notices';
import { pictureGapMs } from '../pace';
import { untilPrepared } from '../readiness';
import { adoptFiles } from './adopt-files';
import { NO_ALLOWANCE, surplus } from './allowance';
import { flush } from './autosave';
import { database, isStorageFull, keepsBlobs, storageTrouble } from './database';
import { digestFiles, type Digests } from './digests';
import { contentKey, readFiles, type ContentKey } from './file-rows';
import { inTurn, makeRoom } from './homes';
import { HANDLE_SHELF, handles, origins } from './origins';
import { listEntries, writeContents } from './records';
import { saveToFile } from './save-to-file';

/** While one is written, the disk keeps voices waiting. */
const BATCH = { bytes: 8e6, files: 24 };
/** Before each batch, on a computer that is struggling with what is being played. */
const STRUGGLING_PAUSE_MS = 1000;
/** Edits and takes must still find room. */
export const SHARE_OF_ROOM = 0.9;

export const noRoom = (): Error => new DOMException('There is no room', 'QuotaExceededError');

export function nextBatch(ids: string[], { files }: Patch): string[] {
  let bytes = 0;
  const end = ids.findIndex(
    (id, index) => index === BATCH.files || (index > 0 && (bytes += files[id].size) > BATCH.bytes),
  );
  return ids.splice(0, end < 0 ? ids.length : end);
}

/** What was only opened makes way, but only if that is enough. */
export async function seeToRoom(bytes: number): Promise<void> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  if (bytes <= SHARE_OF_ROOM * (quota - usage)) return;
  const spare = surplus(await listEntries(), NO_ALLOWANCE).filter((entry) => entry.bytes < bytes);
  const spareBytes = spare.reduce((sum, entry) => sum + entry.bytes, 0);
  if (bytes > SHARE_OF_ROOM * (quota - usage + Math.min(usage, spareBytes))) throw noRoom();
  await inTurn(() => makeRoom(NO_ALLOWANCE));
}

export const writeMakingRoom = (digests: Digests): ReturnType<typeof writeContents> =>
  writeContents(digests).catch(async (error: unknown) => {
    if (!isStorageFull(error)) throw error;
    await inTurn(() => makeRoom(NO_ALLOWANCE));
    return writeContents(digests);
  });

export const storedFiles = async (ids: string[]): ReturnType<typeof readFiles> =>
  readFiles((await database()).transaction('files').store, ids);

/** Has those of the files that are stored played from there. */
export async function adoptStored(ids: string[]): Promise<void> {
  const copies = (await storedFiles(ids)).flatMap(({ content }, index) =>
    content ? [[ids[index], content]] : [],
  );
  await adoptFiles(Object.fromEntries(copies));
}

async function isAllStored(digests: Digests): Promise<boolean> {
  const { store } = (await database()).transaction('files');
  const keys = await Promise.all(
    Object.values(digests).map(({ digest }) => store.getKey(contentKey(digest))),
  );
  return !keys.includes(undefined);
}

async function rememberHandles(ids: string[]): Promise<void> {
  for (const given of new Set(ids.map((id) => origins.get(id)?.given ?? ''))) {
    const handle = handles.get(given);
    if (handle) await (await database()).put('shelves', handle, [HANDLE_SHELF, given]);
  }
}

/** Adds the keys of what it stores to `added`. It stops early if the instrument is deleted. */
async function copy(
  patch: Patch,
  ids: string[],
  added: ContentKey[],
  onProgress: (fraction: number) => void,
): Promise<void> {
  const sizeOf = (some: string[]): number => bytesOf(some.map((id) => patch.files[id]));
  const [left, totalBytes] = [[...ids], sizeOf(ids)];
  // Without blobs, all of it would be held in memory.
  if (totalBytes > SMALL_PATCH_BYTES && !(await keepsBlobs())) throw noRoom();
  let hasSeenToRoom = false;
  while (left.length > 0) {
    await untilPrepared();
    if (pictureGapMs() > 0) await new Promise((resolve) => setTimeout(resolve, STRUGGLING_PAUSE_MS));
    const leftBytes = sizeOf(left);
    const batch = nextBatch(left, patch);
    const digests = await digestFiles(patch, batch, {
      isInBackground: true,
      onProgress: ({ fraction }) =>
        onProgress((totalBytes - leftBytes + fraction * sizeOf(batch)) / totalBytes),
    });
    // A library that is stored already, under other ids, needs none.
    if (!hasSeenToRoom && (hasSeenToRoom = !(await isAllStored(digests)))) await seeToRoom(leftBytes);
    const keys = await writeMakingRoom(digests);
    if (!keys) return;
    added.push(...keys);
  }
}

const topicOf = ({ instrument }: Patch): string => `the audio of ${instrument.name}`;

function warn(error: unknown, patch: Patch): void {
  const kept = `“${patch.instrument.name}” is kept without its audio`;
  notify({
    kind: 'warning',
    topic: topicOf(patch),
    message: `${storageTrouble(error)}, so ${kept}. Your edits are saved, and Multum will ask for its files again.`,
    action: { label: 'Save to a file', run: () => void saveToFile(patch) },
  });
}

/** Half a library is of no use, and would leave no room for edits. */
async function giveUp(added: ContentKey[]): Promise<void> {
  const transaction = (await database()).transaction('files', 'readwrite');
  await Promise.all([...added.map((key) => transaction.store.delete(key)), transaction.done]);
  await flush();
}

/** Stores those of the files that are not stored yet, to be played from there. False if that failed. */
export async function copyFiles(
  patch: Patch,
  offered: string[],
  { onProgress, isRetry }: { onProgress(fraction: number): void; isRetry: boolean },
): Promise<boolean> {
  const before = await storedFiles(offered);
  const ids = offered.filter((_, index) => !before[index].content && before[index].origin);
  if (ids.length === 0) return true;
  const added: ContentKey[] = [];
  try {
    await rememberHandles(ids).catch(() => {});
    await copy(patch, ids, added, onProgress);
  } catch (error) {
    if (!isRetry) warn(error, patch);
    await giveUp(added);
    return false;
  }
  dismiss(topicOf(patch));
  if (bytesOf(fileIdsOf(patch.instrument).flatMap((id) => patch.files[id] ?? [])) > SMALL_PATCH_BYTES)
    await adoptStored(ids);
  return true;
}
