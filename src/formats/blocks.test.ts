import { expect, test } from 'vitest';
import { readRange } from './blocks';

const SIZE = 9_000_001;
const STEP = 100_000;

/** Notes the length of each read. */
function fileOf(seed: number) {
  const content = new Uint8Array(SIZE);
  for (let at = 0; at < SIZE; at++) content[at] = (at + seed) % 251;
  const lengths: number[] = [];
  const slice = (start: number, end: number) => ({
    async arrayBuffer() {
      lengths.push(end - start);
      return content.slice(start, end).buffer;
    },
  });
  return { size: SIZE, slice, content, lengths };
}

async function expectRead(file: ReturnType<typeof fileOf>, start: number) {
  const end = Math.min(SIZE, start + STEP);
  const bytes = await readRange(file, start, end, 'audio');
  expect(Buffer.compare(bytes, file.content.subarray(start, end))).toBe(0);
}

test('a file that is read through by itself is read once, in growing pieces of up to 2 MiB', async () => {
  const file = fileOf(0);
  for (let at = 0; at < SIZE; at += STEP) await expectRead(file, at);
  expect(file.lengths.slice(0, 5)).toEqual([2 ** 18, 2 ** 19, 2 ** 20, 2 ** 21, 2 ** 21]);
  expect(file.lengths.reduce((sum, length) => sum + length)).toBe(SIZE);
});

test('files that are read in turns, as voices read them, are not read far ahead', async () => {
  const files = [1, 2].map(fileOf);
  for (let at = 0; at < SIZE; at += STEP) for (const file of files) await expectRead(file, at);
  for (const { lengths } of files) expect(Math.max(...lengths)).toBe(2 ** 18);
});
