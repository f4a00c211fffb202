// Downloads the rest of the present instrument while it plays, and stores each file as one from disk is stored.
import { remoteOf, type RemoteFile } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import { bytesOf, fileIdsOf, fileNamesOf, SMALL_PATCH_BYTES } from '../../instrument/patch-files';
import { letGo } from '../../sampler/links/downloads';
import { dismiss, notify } from '../notices';
import { usePatch } from '../patch';
import { untilPrepared } from '../readiness';
import { flush } from '../storage/autosave';
import { adoptStored, nextBatch, noRoom, seeToRoom, storedFiles, writeMakingRoom } from '../storage/copying';
import { keepsBlobs, storageTrouble } from '../storage/database';
import { onRoomMade } from '../storage/deletions';
import { digestFiles } from '../storage/digests';
import { inTurn, makeRoom } from '../storage/homes';
import { saveToFile } from '../storage/save-to-file';
import { cacheLater } from './offer';
import { flushPieces, keepPieces } from './pieces';

const TOPIC = 'what has come of a link';
/** After so much, the stored files are played from, and their pieces make way. */
const LEG_BYTES = 64e6;

const remoteIdsOf = ({ instrument, files }: Patch): string[] =>
  fileIdsOf(instrument).filter((id) => Object.hasOwn(files, id) && remoteOf(files[id]));

const remoteFilesOf = (patch: Patch): RemoteFile[] => [
  ...new Map(
    remoteIdsOf(patch)
      .flatMap((id) => remoteOf(patch.files[id]) ?? [])
      .map((file) => [file.id, file]),
  ).values(),
];

async function endLeg(patch: Patch, ids: string[]): Promise<void> {
  const before = remoteFilesOf(patch);
  await adoptStored(ids.splice(0));
  const coming = new Set(remoteFilesOf(usePatch.getState().patch).map(({ id }) => id));
  for (const file of before) if (!coming.has(file.id)) letGo(file);
  await flushPieces();
  await inTurn(makeRoom);
}

/** It gives up once nothing of a batch has come: the server has gone, and each try takes time. */
async function download(
  patch: Patch,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const sizeOf = (ids: string[]): number => bytesOf(ids.map((id) => patch.files[id]));
  const left = remoteIdsOf(patch);
  const totalBytes = sizeOf(left);
  if (totalBytes > SMALL_PATCH_BYTES && !(await keepsBlobs())) throw noRoom();
  await seeToRoom(totalBytes);
  const leg: string[] = [];
  try {
    while (left.length > 0) {
      await Promise.race([untilPrepared(), new Promise((resolve) => (signal.onabort = resolve))]);
      const doneBytes = totalBytes - sizeOf(left);
      const batch = nextBatch(left, patch);
      const digests = await digestFiles(patch, batch, {
        ...{ isInBackground: false, signal },
        onProgress: ({ fraction }) => onProgress((doneBytes + fraction * sizeOf(batch)) / totalBytes),
      });
      const isServerGone = Object.keys(digests).length === 0 && batch.length > 1;
      if (isServerGone || !(await writeMakingRoom(digests))) return;
      if (leg.push(...batch) && sizeOf(leg) >= LEG_BYTES) await endLeg(patch, leg);
    }
  } finally {
    await endLeg(patch, leg);
  }
}

function tellOutcome(patch: Patch, host: string, isRetry: boolean): void {
  const [names, lacking] = [fileNamesOf(patch.instrument), remoteIdsOf(patch)];
  const { name } = patch.instrument;
  if (lacking.length === 0)
    return notify({
      kind: 'info',
      topic: TOPIC,
      message: `All of “${name}” has come. It now plays offline too.`,
    });
  if (isRetry) return;
  const what = names.size === 1 ? 'Part' : `${lacking.length} of the ${names.size} files`;
  notify({
    kind: 'warning',
    topic: TOPIC,
    message: `${what} of “${name}” could not come from ${host}. What has come plays offline; the rest is silent there.`,
    details: lacking.map((id) => names.get(id) ?? id),
    action: { label: 'Try again', run: () => cacheLater() },
  });
}

function tellNoRoom(error: unknown, patch: Patch, host: string): void {
  notify({
    kind: 'warning',
    topic: TOPIC,
    message: `${storageTrouble(error)}, so “${patch.instrument.name}” is not kept whole. It plays from ${host}, and offline only in part.`,
    action: { label: 'Save to a file', run: () => void saveToFile(patch) },
  });
}

/** It stops when another instrument is played, and goes on when this one is again. A retry that fails says nothing. */
export async function cachePresent(onProgress: (fraction: number) => void, isRetry: boolean): Promise<void> {
  await flush();
  const { patch: present, workId } = usePatch.getState();
  // Another tab may have stored some meanwhile.
  await adoptStored(remoteIdsOf(present));
  const ids = remoteIdsOf(present);
  const hasRows = (await storedFiles(ids)).every(({ origin }) => origin);
  if (ids.length === 0 || !hasRows || usePatch.getState().workId !== workId) return;
  const controller = new AbortController();
  const stopWatching = usePatch.subscribe((work) => work.workId !== workId && controller.abort());
  const { host } = new URL(remoteFilesOf(present)[0].url);
  if (!isRetry) dismiss(TOPIC);
  try {
    await keepPieces(remoteFilesOf(present));
    await download(present, controller.signal, onProgress);
    if (!controller.signal.aborted) tellOutcome(usePatch.getState().patch, host, isRetry);
  } catch (error) {
    if (!controller.signal.aborted && !isRetry) tellNoRoom(error, present, host);
  } finally {
    stopWatching();
    await keepPieces(remoteFilesOf(controller.signal.aborted ? present : usePatch.getState().patch));
  }
}

addEventListener('online', () => cacheLater(true));
onRoomMade(() => cacheLater(true));
usePatch.subscribe(({ workId }, before) => workId !== before.workId && dismiss(TOPIC));
