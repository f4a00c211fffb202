// What to come back to. sessionStorage is the tab's own and outlasts a reload;
// localStorage tells a new tab what was used last. Either may be barred or full.

const KEYS = {
  instrument: 'multum.present.v1',
  programs: 'multum.programs.v1',
  song: 'multum.song.v1',
  loop: 'multum.loop.v1',
};
const RESTORING = 'multum.restoring.v1';

type Subject = keyof typeof KEYS;

function attempt<Result>(access: () => Result): Result | null {
  try {
    return access();
  } catch {
    return null;
  }
}

export function setBookmark(subject: Subject, text: string): void {
  attempt(() => sessionStorage.setItem(KEYS[subject], text));
  attempt(() => localStorage.setItem(KEYS[subject], text));
}

export const tabBookmark = (subject: Subject): string | null =>
  attempt(() => sessionStorage.getItem(KEYS[subject]));
export const browserBookmark = (subject: Subject): string | null =>
  attempt(() => localStorage.getItem(KEYS[subject]));

/** The fields of a bookmark that is JSON, unchecked. From now on this tab has its own, whatever others do. */
export function takeBookmark(subject: Subject): Record<string, unknown> {
  const text = tabBookmark(subject) ?? browserBookmark(subject) ?? 'null';
  attempt(() => sessionStorage.setItem(KEYS[subject], text));
  return Object(attempt(() => JSON.parse(text)));
}

/** Whether the tab went down, as for lack of memory, while `watchForCrash` was running for this id. */
export const crashedOn = (id: string): boolean => attempt(() => sessionStorage.getItem(RESTORING)) === id;

export async function watchForCrash(id: string, work: () => Promise<unknown>): Promise<void> {
  const clear = (): unknown => attempt(() => sessionStorage.removeItem(RESTORING));
  attempt(() => sessionStorage.setItem(RESTORING, id));
  addEventListener('pagehide', clear);
  try {
    await work();
  } finally {
    removeEventListener('pagehide', clear);
    clear();
  }
}
