import { folderOfZip, isJunk } from '../../instrument/file-names';
import { bytesOf } from '../../instrument/patch-files';
import { ByteReader } from '../bytes';
import type { Found } from '../gather';
import type { InputFile } from '../input';
import { checkCount, checkUnpackedSize } from '../limits';
import { fileIn, readDirectory } from './directory';

/** A zip with this file at its top is a .multum file. */
export const DESCRIPTION_PATH = 'multum.json';

/** A damaged zip is no .multum file. Its fault is reported only if it has to be unpacked. */
export function isMultum(zip: ByteReader): Promise<boolean> {
  return readDirectory(zip).then(
    (entries) => entries.some(({ path }) => path === DESCRIPTION_PATH),
    () => false,
  );
}

/** Each zip becomes a folder of its own name. Only its directory is read. */
export async function listZips(zips: InputFile[]): Promise<Found[]> {
  const files: Found[] = [];
  for (const zip of zips) {
    const reader = new ByteReader(zip);
    const entries = (await readDirectory(reader)).filter(({ path }) => !isJunk(path));
    const folder = folderOfZip(zip.path);
    const hasOwnFolder = entries.every(({ path }) => path.startsWith(`${folder}/`));
    const inFolder = (path: string): string => (hasOwnFolder ? path : `${folder}/${path}`);
    for (const entry of entries) {
      const { path, otherPaths } = entry;
      files.push({
        path: inFolder(path),
        blob: fileIn(reader, entry),
        pathInZip: path,
        otherPaths: otherPaths && (() => otherPaths().map(inFolder)),
      });
    }
    checkCount(reader.name, 'files', files.length);
    checkUnpackedSize(reader.name, bytesOf(files.map(({ blob }) => blob)));
  }
  return files;
}
