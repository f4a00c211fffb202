// Keeps the loop through a reload. Each page writes under an id of its own, so that two tabs keep each other's.
import { newId } from '../../instrument/instrument';
import { dismiss, notify } from '../notices';
import { setBookmark, takeBookmark } from '../storage/bookmark';
import { storageTrouble } from '../storage/database';
import { openShelf } from '../storage/shelf';
import { saveLoopAsMidi } from './export';
import { STORED_VERSION } from './loop';
import { changeLoop, currentLoop, hasLoop, takeUpLoop, useLoop } from './store';

const MOST_KEPT = 16;
const WRITE_DELAY_MS = 200;
const TOPIC = 'storing the loop';

const shelf = openShelf('loops', async () => (await import('./stored-loop')).parseLoop);
/** Ids sort by age. */
const id = `${Date.now()} ${newId()}`;
let restoredId: string | undefined;
let timer: number | undefined;
let isRefused = false;

async function write(): Promise<void> {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  try {
    // The page may close before the answer comes, and so both are named.
    setBookmark('loop', JSON.stringify({ ids: [id, restoredId] }));
    await shelf.put(id, { version: STORED_VERSION, loop: currentLoop() });
    isRefused = false;
    dismiss(TOPIC);
    for (const older of (await shelf.ids()).slice(0, -MOST_KEPT)) if (older !== id) await shelf.remove(older);
  } catch (error) {
    if (isRefused || !hasLoop()) return;
    isRefused = true;
    const message = `${storageTrouble(error)}, so the loop will be gone when this page closes.`;
    notify({
      kind: 'warning',
      topic: TOPIC,
      message,
      action: { label: 'Save as MIDI', run: saveLoopAsMidi },
    });
  }
}

async function restore(): Promise<void> {
  const { ids } = takeBookmark('loop');
  const stored = await shelf.ids().catch((): string[] => []);
  restoredId = Array.isArray(ids) ? ids.find((other) => stored.includes(other)) : undefined;
  const [loop] = restoredId === undefined ? [] : await shelf.list(restoredId).catch(() => []);
  if (loop?.passes.length) takeUpLoop(loop);
  else if (loop) changeLoop({ bars: loop.bars, quantising: loop.quantising });
  useLoop.subscribe(({ loop: now }, { loop: before }) => {
    // Every change of sound may move the tempo of an empty loop.
    if (hasLoop() || now.tempoBpm === before.tempoBpm) timer ??= window.setTimeout(write, WRITE_DELAY_MS);
  });
}

/** It never rejects. */
export const restored = restore();

document.addEventListener('visibilitychange', () => void write());
addEventListener('beforeunload', (event) => {
  void write();
  if (isRefused && hasLoop()) event.preventDefault();
});
