import processorUrl from '../../worklet/processor.ts?worker&url';
import type { Threads } from './host-types';

/** The worker and the processor as files of their own, next to the page. */
export const fileThreads: Threads = {
  createWorker: () => new Worker(new URL('../worker/entry.ts', import.meta.url), { type: 'module' }),
  processorUrl: () => processorUrl,
};
