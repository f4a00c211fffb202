import { newId } from '../../instrument/instrument';
import type { ReadContext } from '../input';
import { askLinks } from './service';

const STEP_INTERVAL_MS = 100;

/** Waits for a call of the link service. Meanwhile it shows how much has come, and notices a cancellation. */
export function whileDownloading<Result>(
  name: string,
  step: ReadContext['step'] | undefined,
  call: (ticket: string) => Promise<Result>,
): Promise<Result> {
  const ticket = newId();
  if (!step) return call(ticket);
  let timer: ReturnType<typeof setInterval> | undefined;
  async function report(): Promise<void> {
    const fraction = await askLinks('fractionOf', ticket);
    if (timer !== undefined) await step?.({ label: `Downloading ${name}`, fraction });
  }
  return new Promise<Result>((resolve, reject) => {
    timer = setInterval(() => report().catch(reject), STEP_INTERVAL_MS);
    call(ticket).then(resolve, reject);
  }).finally(() => {
    clearInterval(timer);
    timer = undefined;
  });
}
