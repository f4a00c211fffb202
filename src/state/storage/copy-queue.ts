import { create } from 'zustand';
import type { FileData } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import { onRoomMade } from './deletions';

/** How far the audio that is being stored in the background has come; `null` if there is none. */
export const useCopying = create<{ fraction: number | null }>(() => ({ fraction: null }));

/** Each is tried once, so a library that does not fit is not tried again with every edit. */
const offered = new WeakSet<FileData>();
let queue = Promise.resolve();
let queuedCount = 0;

/** The last that did not fit. */
let refused: { patch: Patch; ids: string[] } | null = null;

/** One copy runs at a time, under one bar. `work` must not reject. */
export function inCopyQueue(work: (onProgress: (fraction: number) => void) => Promise<unknown>): void {
  if (queuedCount++ === 0) useCopying.setState({ fraction: 0 });
  const onProgress = (fraction: number): void => {
    const whole = Math.floor(100 * fraction) / 100;
    if (whole !== useCopying.getState().fraction) useCopying.setState({ fraction: whole });
  };
  queue = queue
    .then(() => work(onProgress))
    .then(() => useCopying.setState({ fraction: --queuedCount > 0 ? 0 : null }));
}

function enqueue(patch: Patch, ids: string[], isRetry: boolean): void {
  inCopyQueue(async (onProgress) => {
    const isStored = await import('./copying')
      .then(({ copyFiles }) => copyFiles(patch, ids, { onProgress, isRetry }))
      // Files that were not stored are asked for when they are needed.
      .catch(() => false);
    if (!isStored) refused = { patch, ids };
  });
}

/** Stores some of a patch's files in the background. Their rows must have been written. */
export function copyLater(patch: Patch, fileIds: string[]): void {
  const ids = fileIds.filter((id) => !offered.has(patch.files[id]));
  for (const id of ids) offered.add(patch.files[id]);
  if (ids.length > 0) enqueue(patch, ids, false);
}

export function retryCopying(): void {
  if (refused) enqueue(refused.patch, refused.ids, true);
  refused = null;
}

onRoomMade(retryCopying);
