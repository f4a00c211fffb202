// Traces the audio thread for garbage collections while it plays.
import type { Browser, Page } from '@playwright/test';
import type { Bench } from './support/bench-page';
import { rounded } from './support/statistics';

const VOICES = 128;
const WARM_UP_SECONDS = 15;
const TRACED_SECONDS = 60;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  args: { name?: string };
}

/** The length in milliseconds of each collection on an audio thread during `work`. */
export async function audioCollections(
  browser: Browser,
  page: Page,
  work: () => Promise<unknown>,
): Promise<number[]> {
  await browser.startTracing(page, { categories: ['v8', '__metadata'] });
  await work();
  // A collection that is known to happen shows that the trace would catch one.
  await page.requestGC();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const collections = traceEvents.filter(({ name }) => name === 'MinorGC' || name === 'MajorGC');
  const threads = traceEvents.filter(
    ({ name, args }) => name === 'thread_name' && args.name?.includes('AudioWorklet'),
  );
  if (collections.length === 0 || threads.length === 0)
    throw new Error('The trace shows no collection or no audio thread');
  return collections
    .filter(({ pid, tid }) => threads.some((thread) => thread.pid === pid && thread.tid === tid))
    .map(({ dur = 0 }) => rounded(dur / 1000));
}

export async function benchGarbage({ browser, page, call }: Bench): Promise<void> {
  await page.reload();
  await call('schedule', VOICES, WARM_UP_SECONDS + TRACED_SECONDS);
  for (const [label, seconds] of [
    ['first', WARM_UP_SECONDS],
    ['next', TRACED_SECONDS],
  ] as const) {
    const pauses = await audioCollections(browser, page, () => page.waitForTimeout(1000 * seconds));
    const lengths = pauses.length > 0 ? `, the longest ${Math.max(...pauses)} ms` : '';
    console.log(
      `Collections on the audio thread in the ${label} ${seconds} s of playing: ${pauses.length}${lengths}`,
    );
  }
}
