// Small settings in localStorage. It may be absent, full or hold anything; the page works regardless.

/** The stored value, unchecked. A key ends in its version, and a new shape takes a new key. */
export function readPreference(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`multum.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

/** False if it could not be stored. The setting then holds until the page is closed. */
export function writePreference(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(`multum.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Hears when another tab has written it. */
export function onPreference(key: string, listener: () => void): void {
  addEventListener('storage', (event) => event.key === `multum.${key}` && listener());
}
