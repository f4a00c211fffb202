import { expect, test } from 'vitest';
import { emptyInstrument } from '../instrument/instrument';
import { PatchQueue } from './patch-queue';

const named = (name: string) => ({ instrument: emptyInstrument(name), files: {} });

function recordingQueue() {
  const loaded: string[] = [];
  const queue = new PatchQueue(async ({ instrument }) => {
    loaded.push(instrument.name);
    await Promise.resolve();
    if (instrument.name === 'bad') throw new Error('refused');
  });
  return { queue, loaded };
}

test('of the patches that pile up during a load, only the last is loaded', async () => {
  const { queue, loaded } = recordingQueue();
  await Promise.all(['a', 'b', 'c', 'd'].map((name) => queue.request(named(name))));
  expect(loaded).toEqual(['a', 'd']);
});

test('when that one fails, the one before it gets its turn', async () => {
  const { queue, loaded } = recordingQueue();
  const outcomes = await Promise.allSettled(['a', 'b', 'bad'].map((name) => queue.request(named(name))));
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected']);
  expect(loaded).toEqual(['a', 'bad', 'b']);
});

test('after a failure, the patch before is still the present one', async () => {
  const { queue, loaded } = recordingQueue();
  await queue.request(named('a'));
  await expect(queue.request(named('bad'))).rejects.toThrow('refused');
  await queue.request(null);
  expect(loaded).toEqual(['a', 'bad', 'a']);
});
