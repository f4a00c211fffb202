import { expect, test } from 'vitest';
import { droppedFiles } from './gather';

/** A drop of one folder, "Kit", that counts how many of its entries are listed and how many files are fetched. */
function dropOf(count: number, nameOf: (index: number) => string) {
  const seen = { listed: 0, fetched: 0 };
  const entryAt = (index: number) => ({
    name: nameOf(index),
    fullPath: `/Kit/${nameOf(index)}`,
    file: (give: (blob: Blob) => void) => give((seen.fetched++, new Blob())),
  });
  const readEntries = (give: (entries: unknown[]) => void) =>
    give(Array.from({ length: Math.min(100, count - seen.listed) }, () => entryAt(seen.listed++)));
  const folder = { isDirectory: true, createReader: () => ({ readEntries }) };
  return {
    seen,
    files: droppedFiles({ items: [{ webkitGetAsEntry: () => folder }] } as unknown as DataTransfer),
  };
}

test('a dropped folder gives its files with their paths', async () => {
  const files = await dropOf(250, (index) => `${index}.wav`).files;
  expect([files.length, files[249].path]).toEqual([250, 'Kit/249.wav']);
});

test('too many audio files are refused before any is fetched', async () => {
  const { files, seen } = dropOf(65_001, (index) => `${index}.wav`);
  await expect(files).rejects.toThrow('Kit: too many audio files: 65,001');
  expect(seen.fetched).toBe(0);
});

test('the listing of a folder ends at the limit', async () => {
  const { files, seen } = dropOf(Infinity, (index) => `${index}.txt`);
  await expect(files).rejects.toThrow('Kit: too many files');
  expect(seen).toEqual({ listed: 250_100, fetched: 0 });
});
