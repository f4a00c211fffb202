// A closing page cannot wait for the database, and a full database takes nothing. localStorage is synchronous, and has
// room of its own. A draft that lies there stands in for its record until it can be moved.
import { decodeEntry, type StoredInstrument } from './stored-form';

const PREFIX = 'multum.unwritten.';

export function readJournal(id: string): StoredInstrument | null {
  try {
    const [head, text] = (localStorage.getItem(PREFIX + id) ?? '').split('\n');
    const entry = decodeEntry(id, JSON.parse(head));
    return entry.state === 'unreadable' ? null : { entry, text };
  } catch {
    return null;
  }
}

export function readJournals(): StoredInstrument[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => readJournal(key.slice(PREFIX.length)) ?? []);
  } catch {
    return [];
  }
}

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

/** It stays if it is newer than `savedAt`. */
export function clearJournal(id: string, savedAt = Infinity): void {
  try {
    if ((readJournal(id)?.entry.savedAt ?? 0) <= savedAt) localStorage.removeItem(PREFIX + id);
  } catch {
    // Where localStorage is barred, nothing was written to it either.
  }
}
