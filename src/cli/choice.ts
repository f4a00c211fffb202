import { FileError } from '../instrument/file-error';
import { folderOfZip } from '../instrument/file-names';
import type { DiskInput } from './disk';

/** For a zip or folder of several instruments, none of which was chosen. A zip's own place is left out of its paths. */
export function askForChoice(
  path: string,
  { files }: DiskInput,
  offered: string[],
  choice?: string,
): FileError {
  const zipFolder = `${folderOfZip(files[0].path)}/`;
  const list = offered.map((one) =>
    files.length === 1 && one.startsWith(zipFolder) ? one.slice(zipFolder.length) : one,
  );
  const cause =
    choice === undefined ? 'holds several instruments' : `"${choice}" does not name one of its instruments`;
  return new FileError(path, `${cause}; --choose one of ${list.join(', ')}`);
}
