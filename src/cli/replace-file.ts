import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, open, realpath, rename, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FileError } from '../instrument/file-error';
import { asFileError } from './system-error';
import { clearProgress } from './terminal';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Has `write` fill a temporary file, which takes the place of `path` only once it is whole.
 * After a failure or Ctrl-C, the folder is as it was.
 */
export async function replaceFile<Result>(
  path: string,
  write: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => null);
  if (existing && !existing.isFile()) {
    throw new FileError(path, existing.isDirectory() ? 'is a folder' : 'is not an ordinary file');
  }

  const temporary = join(dirname(target), `.multum-${randomUUID()}.part`);
  const cleanUp = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    clearProgress();
    try {
      rmSync(temporary);
    } catch {
      // It was renamed, or never made.
    }
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);

  try {
    if (existing) await access(target, constants.W_OK);
    const file = await open(temporary, 'wx', existing?.mode);
    const result = await write(file).finally(() => file.close());
    await rename(temporary, target);
    return result;
  } catch (error) {
    throw asFileError(path, error);
  } finally {
    cleanUp();
  }
}

/** A write may stop short, as on a disk that is nearly full; the next one then says why. */
export async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}
