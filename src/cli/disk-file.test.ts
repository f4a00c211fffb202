import { mkdtempSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DiskFile } from './disk-file';

test('a file that has been rewritten since it was found gives none of its new bytes', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'multum-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'file');
  writeFileSync(path, 'before');
  utimesSync(path, 1000, 1000);
  const read = new DiskFile(path, statSync(path, { bigint: true })).slice(2, 5).arrayBuffer;
  expect(String(Buffer.from(await read()))).toBe('for');
  writeFileSync(path, 'after!');
  await expect(read()).rejects.toThrow('changed');
});
