// Keeps the app for use offline. A new version downloads in the background and then waits: it
// takes over when every tab has been closed, or when the player asks for it.
import { notify } from './notices';

/** Each open tab holds this lock, shared, so that they can be counted. */
const TAB_LOCK = 'multum-tab';
const CHECK_EVERY_MS = 60 * 60 * 1000;
const TOPIC = 'update';

async function update(waiting: ServiceWorker): Promise<void> {
  // Taking over drops the old version's files, which another tab may yet need for what it is playing.
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1) {
    return offer(
      waiting,
      'Multum is open in another tab. Close that one first, so that the update cannot disturb it.',
    );
  }
  if (waiting.state !== 'installed') return location.reload();
  navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function offer(
  waiting: ServiceWorker,
  message = 'A new version of Multum is ready for your next visit.',
): void {
  notify({
    kind: 'info',
    message,
    topic: TOPIC,
    action: { label: 'Update now', run: () => void update(waiting) },
  });
}

async function register(): Promise<void> {
  await navigator.serviceWorker.register('./sw.js');
  const registration = await navigator.serviceWorker.ready;
  const offerIfWaiting = (): void => void (registration.waiting && offer(registration.waiting));
  const watch = (): void => registration.installing?.addEventListener('statechange', offerIfWaiting);
  registration.addEventListener('updatefound', watch);
  watch();
  offerIfWaiting();
  setInterval(() => void registration.update().catch(() => undefined), CHECK_EVERY_MS);
}

/** Where service workers are missing or refused, as in some private windows, the app just needs the network. */
export function workOffline(): void {
  if (!import.meta.env.PROD || !navigator.serviceWorker || !navigator.locks) return;
  navigator.locks
    .request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined))
    .catch(() => undefined);
  register().catch(() => undefined);
}
