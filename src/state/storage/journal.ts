// A closing page cannot wait for the database, but it can write to localStorage, which is synchronous.
// The next page to start moves what it finds there into the database.

import { FileError } from '../../instrument/file-error';
import { writeRecord } from './records';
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
  for (const id of journalIds()) {
    const journal = readJournal(id);
    if (!journal) continue;
    const { savedAt } = journal.entry;
    try {
      await writeRecord(journal, {}, (stored) => stored.savedAt <= savedAt);
    } catch (error) {
      // Its audio is gone, or its place is taken by what cannot be read: a later time would be no better.
      if (!(error instanceof FileError)) throw error;
    }
    // Its tab may be open still, and have written another since.
    if (readJournal(id)?.entry.savedAt === savedAt) clearJournal(id);
  }
}
