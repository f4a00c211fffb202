import type { FileOrigin } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { isNamedAsAudio, isNamedAsDecentZip } from '../instrument/file-names';
import type { Patch } from '../instrument/instrument';
import { listZips } from './zip/list';
import type { InputFile } from './input';

/** The file's name first. */
const namesOf = (path: string): string[] => path.normalize().toLowerCase().split('/').reverse();

const likenessOf = (path: string, size: number): string => `${size} ${namesOf(path)[0]}`;

async function contentsOf(files: InputFile[], isArchive: (path: string) => boolean): Promise<InputFile[]> {
  const lists = files
    .filter(({ path }) => isArchive(path))
    .map((file) =>
      listZips([file]).catch((error) => (error instanceof FileError ? [] : Promise.reject(error))),
    );
  return (await Promise.all(lists)).flat();
}

/** A file is known by its size and its path. Only the top folder or zip may have another name by now. */
export async function findAgain(
  wanted: Record<string, FileOrigin>,
  inputs: InputFile[],
): Promise<Patch['files']> {
  const listed = await contentsOf(inputs, (path) =>
    path.includes('/') ? /\.(zip|multum)$/i.test(path) || isNamedAsDecentZip(path) : !isNamedAsAudio(path),
  );
  // A name that was guessed may have been stored in another reading.
  const inZips = [
    ...listed,
    ...listed.flatMap(({ blob, otherPaths }) => otherPaths?.().map((path) => ({ path, blob })) ?? []),
  ];
  const alike = new Map<string, InputFile[]>();
  for (const file of [
    ...inputs,
    ...inZips,
    ...(await contentsOf(inZips, (path) => /\.multum$/i.test(path) || isNamedAsDecentZip(path))),
  ]) {
    const likeness = likenessOf(file.path, file.blob.size);
    if (!alike.get(likeness)?.push(file)) alike.set(likeness, [file]);
  }
  const found = Object.entries(wanted).flatMap(([id, { path, size }]) => {
    const names = namesOf(path);
    const sharedNames = (file: InputFile): number => {
      const own = namesOf(file.path);
      const count = names.findIndex((name, index) => name !== own[index]);
      return count < 0 ? names.length : count;
    };
    const [best] = (alike.get(likenessOf(path, size)) ?? []).toSorted(
      (a, b) => sharedNames(b) - sharedNames(a),
    );
    return best && sharedNames(best) >= names.length - 1 ? [[id, best.blob]] : [];
  });
  return Object.fromEntries(found);
}
