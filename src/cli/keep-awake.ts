import { setTimeout as sleep } from 'node:timers/promises';

/** Time for the optimiser to finish with the last hot code, before the loop empties for good. */
const SETTLE_MS = 20;

/**
 * Keeps Node's event loop from running empty during `work`, as it would while WebAssembly compiles.
 * An empty loop makes Node wait for V8's background threads without serving them, so the process
 * hangs for ever if the optimiser just then needs a garbage collection.
 */
export async function keepAwake<Result>(work: () => Promise<Result>): Promise<Result> {
  const timer = setInterval(() => {}, 60_000);
  try {
    return await work();
  } finally {
    await sleep(SETTLE_MS);
    clearInterval(timer);
  }
}
