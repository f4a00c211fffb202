// The takes that have been recorded. Each change shows at once, and is then written to storage.
import { create } from 'zustand';
import { dismiss, notify } from '../notices';
import { cueSong, useSong } from '../song';
import { storageTrouble } from '../storage/database';
import { openShelf } from '../storage/shelf';
import { storeTake, type Take } from './take';

export type { Take };

/** Newest first. */
export const useTakes = create<{ takes: Take[] }>(() => ({ takes: [] }));

/** The schema is fetched when the takes are first listed. */
const shelf = openShelf<unknown>('takes', async () => (await import('./stored-take')).parseTake);
const STORAGE_TOPIC = 'takes-storage';

function change(edit: (takes: Take[]) => Take[]): void {
  useTakes.setState(({ takes }) => ({ takes: edit(takes).sort((a, b) => b.recordedAtMs - a.recordedAtMs) }));
}

let loading: Promise<void> | undefined;

/** Reads the stored takes, once. Without storage there are none, and saving one will say why. */
export function loadTakes(): Promise<void> {
  loading ??= shelf.list().then(
    (stored) =>
      change((takes) => [
        ...takes,
        ...(stored as Take[]).filter(({ id }) => takes.every((take) => take.id !== id)),
      ]),
    () => undefined,
  );
  return loading;
}

export function nextTakeName(): string {
  const numbers = useTakes
    .getState()
    .takes.map(({ song }) => Number(/^Take (\d+)$/.exec(song.name)?.[1] ?? 0));
  return `Take ${Math.max(0, ...numbers) + 1}`;
}

/** Writes a take to storage only, as for one that is still being recorded. */
export async function storeOnly(take: Take): Promise<void> {
  try {
    await shelf.put(take.id, storeTake(take));
    dismiss(STORAGE_TOPIC);
  } catch (error) {
    const message = `${storageTrouble(error)}, so “${take.song.name}” will not survive a reload. Save it as MIDI to keep it.`;
    notify({ kind: 'warning', message, topic: STORAGE_TOPIC });
  }
}

export function keepTake(take: Take): Promise<void> {
  change((takes) => [take, ...takes.filter(({ id }) => id !== take.id)]);
  return storeOnly(take);
}

export function renameTake(take: Take, name: string): void {
  const song = { ...take.song, name };
  if (useSong.getState().song === take.song) useSong.setState({ song });
  void keepTake({ ...take, song });
}

export async function deleteTake(take: Take): Promise<void> {
  if (useSong.getState().song === take.song) void cueSong(null);
  change((takes) => takes.filter(({ id }) => id !== take.id));
  notify({
    kind: 'info',
    message: `“${take.song.name}” was deleted.`,
    topic: `take-${take.id}`,
    action: { label: 'Undo', run: () => void keepTake(take) },
  });
  await shelf.remove(take.id).catch((error: unknown) => {
    notify({
      kind: 'warning',
      message: `${storageTrouble(error)}, so the take may come back after a reload.`,
    });
  });
}
