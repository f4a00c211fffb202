import { getSystemErrorMap } from 'node:util';
import { FileError } from '../instrument/file-error';

/** Turns a failed call to the operating system into one line that names the file. Others stay as they are. */
export function asFileError(path: string, error: unknown): unknown {
  const description = getSystemErrorMap().get((error as NodeJS.ErrnoException | null)?.errno ?? 0)?.[1];
  return description ? new FileError(path, description) : error;
}
