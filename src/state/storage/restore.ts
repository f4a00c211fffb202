import '../history';
import { FileError } from '../../instrument/file-error';
import { withProgress } from '../jobs';
import { messageOf, notify } from '../notices';
import { usePatch } from '../patch';
import { startAutosave } from './autosave';
import { browserBookmark, crashedOn, tabBookmark, watchForCrash } from './bookmark';
import { claim } from './claims';
import { inTurn, makeRoom } from './homes';
import { replayJournals } from './journal';
import { openEntry } from './open-entry';
import { listEntries } from './records';
import type { Entry, Unreadable } from './stored-form';

/** After a reload, the page before this one may hold its claims a moment longer. */
const CLAIM_WAIT_MS = 1000;

async function lastUsed(): Promise<Entry | Unreadable | undefined> {
  const own = tabBookmark();
  if (own !== null) await claim(own, CLAIM_WAIT_MS);
  // What is already in the database is worth restoring even if it is too full for the last edits.
  await replayJournals().catch(() => {});
  const entries = await listEntries();
  const withId = (id: string | null): Entry | Unreadable | undefined =>
    entries.find((entry) => entry.id === id);
  return withId(own) ?? withId(browserBookmark()) ?? entries[0];
}

async function restore(entry: Entry | Unreadable, controller: AbortController): Promise<void> {
  const warn = (cause: string): void =>
    notify({
      kind: 'warning',
      message: `“${entry.name}” was not restored: ${cause}. It is still in the library, untouched.`,
    });
  if (crashedOn(entry.id)) return warn('the page stopped the last time that it tried');
  await withProgress(
    `Restoring ${entry.name}`,
    (options) =>
      watchForCrash(entry.id, () => openEntry(entry, options)).catch((error: unknown) => {
        if (!options.signal.aborted) warn(error instanceof FileError ? error.reason : messageOf(error));
      }),
    controller,
  );
}

/**
 * Starts autosave and brings back the instrument that was last played, unless another is loaded in
 * the meantime. It never rejects, and gives false if the page is still without an instrument.
 */
export async function restoreWork(): Promise<boolean> {
  startAutosave();
  const hasWork = (): boolean => usePatch.getState().workId !== '';
  const controller = new AbortController();
  const stop = usePatch.subscribe(() => hasWork() && controller.abort());
  // Autosave reports storage that is unavailable, as soon as there is something to lose.
  const entry = await lastUsed().catch(() => undefined);
  if (entry && !hasWork()) await restore(entry, controller);
  stop();
  if (hasWork()) void inTurn(makeRoom);
  return hasWork();
}
