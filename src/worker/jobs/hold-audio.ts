import type { JobContext } from '../job-context';

const CANCEL_CHECK_MS = 500;

/**
 * Runs until it is cancelled. The worker frees decoded audio only when it is idle, so an editor that
 * pauses between zooms does not wait for a long recording to be decoded again.
 */
export async function run(_: null, context: JobContext): Promise<void> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, CANCEL_CHECK_MS));
    await context.step({ label: '', fraction: 0 });
  }
}
