import { nextTask } from '../worker/next-task';

const SLICE_MS = 2;

/**
 * Chromium asks the disk for a chosen file's size when that is first needed, and holds the thread meanwhile.
 * Sending thousands of files to the worker would do so for all at once, and MIDI would wait for seconds.
 */
export async function learnSizes(files: { blob: { size: number } }[]): Promise<void> {
  let sliceEndMs = performance.now() + SLICE_MS;
  for (const { blob } of files) {
    if (blob.size === 0 || performance.now() < sliceEndMs) continue;
    await nextTask();
    sliceEndMs = performance.now() + SLICE_MS;
  }
}
