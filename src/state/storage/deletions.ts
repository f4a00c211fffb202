// Tells every tab that something has left storage: what it was playing may be gone, and what did not fit may now.
import { Listeners } from '../../sampler/listeners';

/** The room comes back only once the browser has collected every tab's last reference to the audio. */
const RETRIES_MS = [0, 1000, 5000, 15_000, 45_000];

const channel = new BroadcastChannel('multum.deletions');
const entryListeners = new Listeners<string[]>();
const roomListeners = new Listeners<void>();
let timers: ReturnType<typeof setTimeout>[] = [];

/** Hears of instruments that another tab has deleted. */
export const onDeletedElsewhere = entryListeners.add;

/** Is called a few times after a deletion, to try again what has failed. */
export const onRoomMade = roomListeners.add;

export function announceRoom(): void {
  timers.forEach(clearTimeout);
  timers = RETRIES_MS.map((delayMs) => setTimeout(() => roomListeners.tell(), delayMs));
}

export const tellOtherTabs = (entryIds: string[]): void => channel.postMessage(entryIds);

channel.onmessage = ({ data }: MessageEvent<string[]>) => {
  entryListeners.tell(data);
  announceRoom();
};
