// Tells every tab that something has left storage: what it was playing may be gone, and what did not fit may now.

/** The room comes back only once the browser has collected every tab's last reference to the audio. */
const RETRIES_MS = [0, 1000, 5000, 15_000, 45_000];

const channel = new BroadcastChannel('multum.deletions');
const entryListeners: ((entryIds: string[]) => void)[] = [];
const roomListeners: (() => void)[] = [];
let timers: ReturnType<typeof setTimeout>[] = [];

/** Hears of instruments that another tab has deleted. */
export const onDeletedElsewhere = (listener: (entryIds: string[]) => void): unknown =>
  entryListeners.push(listener);

/** Is called a few times after a deletion, to try again what has failed. */
export const onRoomMade = (listener: () => void): unknown => roomListeners.push(listener);

export function announceRoom(): void {
  timers.forEach(clearTimeout);
  timers = RETRIES_MS.map((delayMs) => setTimeout(() => roomListeners.forEach((retry) => retry()), delayMs));
}

export const tellOtherTabs = (entryIds: string[]): void => channel.postMessage(entryIds);

channel.onmessage = ({ data }: MessageEvent<string[]>) => {
  for (const listener of entryListeners) listener(data);
  announceRoom();
};
