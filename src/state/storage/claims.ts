// A tab writes only to instruments that it has claimed. Claims are Web Locks, so they end with the tab,
// also when it crashes.

export const CLAIM_PREFIX = 'multum.work.';
const claims = new Map<string, Promise<boolean>>();

function request(id: string, waitMs: number): Promise<boolean> {
  const options = waitMs > 0 ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true };
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | null => {
      resolve(lock !== null);
      return lock && new Promise<never>(() => {});
    };
    navigator.locks.request(CLAIM_PREFIX + id, options, hold).catch(() => resolve(false));
  });
}

/** Claims an instrument for the life of this tab. False if another tab keeps it for `waitMs`. */
export async function claim(id: string, waitMs = 0): Promise<boolean> {
  const claimed = claims.get(id) ?? request(id, waitMs);
  claims.set(id, claimed);
  if (!(await claimed)) claims.delete(id);
  return claimed;
}

/** The ids of the instruments that other tabs are working on, or can return to by undoing. */
export async function claimedElsewhere(): Promise<Set<string>> {
  const { held = [] } = await navigator.locks.query();
  const ids = held.flatMap(({ name = '' }) =>
    name.startsWith(CLAIM_PREFIX) ? [name.slice(CLAIM_PREFIX.length)] : [],
  );
  return new Set(ids.filter((id) => !claims.has(id)));
}
