// A closing page cannot wait for the database, but it can write to localStorage, which is synchronous.
// The next page to start moves what it finds there into the database.

import { FileError } from '../../instrument/file-error';
import { claimedElsewhere } from './claims';
import { listEntries, writeRecord } from './records';
import { decodeEntry, type StoredInstrument } from './stored-form';

const PREFIX = 'multum.unwritten.';

/** The instrument's files must be in the database already. False if there is no room for it. */
export function writeJournal({ entry, text }: StoredInstrument): boolean {
  try {
    // JSON holds no raw line break, and this way the text is not escaped a second time.
    localStorage.setItem(PREFIX + entry.id, `${JSON.stringify(entry)}\n${text}`);
    return true;
  } catch {
    return false;
  }
}

export function clearJournal(id: string): void {
  try {
    localStorage.removeItem(PREFIX + id);
  } catch {
    // Where localStorage is barred, nothing was written to it either.
  }
}

function readJournal(id: string): StoredInstrument | null {
  try {
    const [head, text] = (localStorage.getItem(PREFIX + id) ?? '').split('\n');
    const entry = decodeEntry(id, JSON.parse(head));
    return entry.state === 'unreadable' ? null : { entry, text };
  } catch {
    return null;
  }
}

function journalIds(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) =>
      key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : [],
    );
  } catch {
    return [];
  }
}

/** Rejects if a journal could not be moved; it is then kept for the next time. */
export async function replayJournals(): Promise<void> {
  const ids = journalIds();
  if (ids.length === 0) return;
  const [entries, elsewhere] = await Promise.all([listEntries(), claimedElsewhere()]);
  for (const id of ids) {
    const journal = readJournal(id);
    const stored = entries.find((entry) => entry.id === id);
    if (!journal || elsewhere.has(id) || stored?.state === 'unreadable') continue;
    try {
      if (!stored || stored.savedAt <= journal.entry.savedAt) await writeRecord(journal, {});
    } catch (error) {
      // With its audio gone from the database, a journal is of no use at any later time either.
      if (!(error instanceof FileError)) throw error;
    }
    clearJournal(id);
  }
}
