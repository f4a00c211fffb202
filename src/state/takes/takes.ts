// The takes that have been recorded. Each change shows at once, and is then written to storage.
import { create } from 'zustand';
import { dismiss, notify } from '../notices';
import { cueSong, useSong } from '../song';
import { NO_ALLOWANCE } from '../storage/allowance';
import { isStorageFull, storageTrouble } from '../storage/database';
import { announceRoom, onRoomMade } from '../storage/deletions';
import { inTurn, makeRoom } from '../storage/homes';
import { takingTurns } from '../turns';
import { isInMidiFile, saveAsMidi } from './midi-file';
import { storeTake, type Take } from './take';
import { openTakeShelf } from './take-shelf';

export type { Take };

interface Takes {
  /** Newest first. */
  takes: Take[];
  /** The ids of those that storage has refused. */
  refusedIds: string[];
}

export const useTakes = create<Takes>(() => ({ takes: [], refusedIds: [] }));

const shelf = openTakeShelf('takes');
/** By id: the latest state of each take, for as long as that is not in storage. */
const unwritten = new Map<string, Take>();
const inShelfTurn = takingTurns();

const topicOf = (id: string): string => `storing take ${id}`;
const isRefused = (id: string): boolean => useTakes.getState().refusedIds.includes(id);

function change(edit: (takes: Take[]) => Take[]): void {
  useTakes.setState(({ takes }) => ({ takes: edit(takes).sort((a, b) => b.recordedAtMs - a.recordedAtMs) }));
}

let loading: Promise<void> | undefined;

/** Reads the stored takes, once. Without storage there are none, and saving one will say why. */
export function loadTakes(): Promise<void> {
  loading ??= shelf.list().then(
    (stored) =>
      change((takes) => [...takes, ...stored.filter(({ id }) => takes.every((take) => take.id !== id))]),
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

function settle(id: string): void {
  if (isRefused(id))
    useTakes.setState(({ refusedIds }) => ({ refusedIds: refusedIds.filter((other) => other !== id) }));
  dismiss(topicOf(id));
}

function warn(error: unknown, take: Take): void {
  if (!isRefused(take.id)) useTakes.setState(({ refusedIds }) => ({ refusedIds: [...refusedIds, take.id] }));
  notify({
    kind: 'warning',
    topic: topicOf(take.id),
    message: `${storageTrouble(error)}, so “${take.song.name}” will be gone when this page closes.`,
    action: { label: 'Save as MIDI', run: () => void saveAsMidi((unwritten.get(take.id) ?? take).song) },
  });
}

async function write(id: string, isNews: boolean): Promise<void> {
  const take = unwritten.get(id);
  if (!take) return;
  const put = (): Promise<void> => shelf.put(id, storeTake(take));
  try {
    await put().catch((error: unknown) =>
      isStorageFull(error) ? inTurn(() => makeRoom(NO_ALLOWANCE)).then(put) : Promise.reject(error),
    );
    if (unwritten.get(id) === take) unwritten.delete(id);
    settle(id);
  } catch (error) {
    if (unwritten.has(id) && (isNews || !isRefused(id))) warn(error, take);
  }
}

const writeInTurn = (id: string, isNews: boolean): Promise<void> => inShelfTurn(() => write(id, isNews));

/** Writes a take that is still being recorded, and so is not listed yet. */
export function backUpTake(take: Take): Promise<void> {
  unwritten.set(take.id, take);
  return writeInTurn(take.id, false);
}

onRoomMade(() => unwritten.forEach(({ id }) => void writeInTurn(id, false)));

addEventListener('beforeunload', (event) => {
  const isListed = (take: Take): boolean => useTakes.getState().takes.includes(take);
  const isAtRisk = (take: Take): boolean =>
    (isListed(take) || isRefused(take.id)) && !isInMidiFile(take.song);
  if ([...unwritten.values()].some(isAtRisk)) event.preventDefault();
});

export function keepTake(take: Take): Promise<void> {
  change((takes) => [take, ...takes.filter(({ id }) => id !== take.id)]);
  unwritten.set(take.id, take);
  return writeInTurn(take.id, true);
}

export function renameTake(take: Take, name: string): void {
  const song = { ...take.song, name };
  if (useSong.getState().song === take.song) useSong.setState({ song });
  void keepTake({ ...take, song });
}

export function deleteTake(take: Take): Promise<void> {
  if (useSong.getState().song === take.song) void cueSong(null);
  change((takes) => takes.filter(({ id }) => id !== take.id));
  notify({
    kind: 'info',
    message: `“${take.song.name}” was deleted.`,
    topic: `take-${take.id}`,
    action: { label: 'Undo', run: () => void keepTake(take) },
  });
  unwritten.delete(take.id);
  settle(take.id);
  return inShelfTurn(() => shelf.remove(take.id)).then(announceRoom, (error: unknown) => {
    notify({
      kind: 'warning',
      message: `${storageTrouble(error)}, so the take may come back after a reload.`,
    });
  });
}
