// Small settings in localStorage. It may be absent, full or hold anything; the page works regardless.

/** The stored value, unchecked. A key ends in its version, and a new shape takes a new key. */
export function readPreference(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`multum.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

export function writePreference(key: string, value: unknown): void {
  try {
    localStorage.setItem(`multum.${key}`, JSON.stringify(value));
  } catch {
    // The setting still holds until the page is closed.
  }
}
