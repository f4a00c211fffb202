// Which stored instrument to come back to. sessionStorage is the tab's own and outlasts a reload;
// localStorage tells a new tab what was used last. Either may be barred or full.

const PRESENT = 'multum.present.v1';
const RESTORING = 'multum.restoring.v1';

function attempt<Result>(access: () => Result): Result | null {
  try {
    return access();
  } catch {
    return null;
  }
}

export function setBookmark(id: string): void {
  attempt(() => sessionStorage.setItem(PRESENT, id));
  attempt(() => localStorage.setItem(PRESENT, id));
}

export const tabBookmark = (): string | null => attempt(() => sessionStorage.getItem(PRESENT));
export const browserBookmark = (): string | null => attempt(() => localStorage.getItem(PRESENT));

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
