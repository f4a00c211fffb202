// What the recorder can listen to.
import { captureNode } from '../../sampler/capture';
import { openMicrophone, type InputListener } from '../../sampler/microphone';
import { onOutput } from '../sampler';
import type { Source } from './setup';

/** The instrument with its effects, as it goes to the speakers. It follows the sound to another device. */
async function openOutput({ onBlock }: InputListener): Promise<() => void> {
  let first: Promise<unknown> | undefined;
  const close = onOutput((_, output) => {
    const closing = new AbortController();
    const started = captureNode(output, onBlock, closing.signal);
    started.catch(() => {});
    first ??= started;
    return () => closing.abort();
  });
  try {
    await first;
    return close;
  } catch (error) {
    close();
    throw error;
  }
}

/** Each resolves to what closes it, or rejects with a message for people. */
export const INPUTS: Record<Source, (listener: InputListener) => Promise<() => void>> = {
  microphone: openMicrophone,
  output: openOutput,
};
