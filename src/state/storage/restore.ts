import { FileError } from '../../instrument/file-error';
import { messageOf, notify } from '../notices';
import { loadPatch, untilLoadsEnd } from '../open';
import { usePatch, type Work } from '../patch';
import { startAutosave } from './autosave';
import { browserBookmark, crashedOn, tabBookmark, watchForCrash } from './bookmark';
import { claim } from './claims';
import { inTurn, makeRoom } from './homes';
import { listEntries } from './records';
import type { Entry, Unreadable } from './stored-form';
import { takeUp } from './take-up';

/** After a reload, the page before this one may hold its claims a moment longer. */
const CLAIM_WAIT_MS = 1000;

async function lastUsed(): Promise<Entry | Unreadable | undefined> {
  const own = tabBookmark('instrument');
  if (own !== null) await claim(own, CLAIM_WAIT_MS);
  const entries = await listEntries();
  const withId = (id: string | null): Entry | Unreadable | undefined =>
    entries.find((entry) => entry.id === id);
  return withId(own) ?? withId(browserBookmark('instrument')) ?? entries[0];
}

async function restore(entry: Entry | Unreadable): Promise<void> {
  const warn = (cause: string): undefined =>
    void notify({
      kind: 'warning',
      message: `“${entry.name}” was not restored: ${cause}. It is still in the library, untouched.`,
    });
  if (crashedOn(entry.id)) return warn('the page stopped the last time that it tried');
  const read = (): Promise<Work | undefined> =>
    takeUp(entry).catch((error) => warn(error instanceof FileError ? error.reason : messageOf(error)));
  await watchForCrash(entry.id, () => loadPatch(`Restoring ${entry.name}`, read));
}

/**
 * Starts autosave and brings back the instrument that was last played, unless the user opens another
 * in the meantime. It never rejects, and gives false if the page is still without an instrument.
 */
export async function restoreWork(): Promise<boolean> {
  startAutosave();
  const hasWork = (): boolean => usePatch.getState().workId !== '';
  // Autosave reports storage that is unavailable, as soon as there is something to lose.
  const entry = await lastUsed().catch(() => undefined);
  await untilLoadsEnd();
  if (entry && !hasWork()) await restore(entry);
  await untilLoadsEnd();
  if (hasWork()) void inTurn(makeRoom);
  return hasWork();
}
