// From what the browser hands over to files with paths.
import { checkFileCount, checkOpenable } from '../../instrument/file-names';
import { absentFileIds } from '../../instrument/patch-files';
import { inputFiles, type InputFile } from '../../state/open';
import { usePatch } from '../../state/patch';
import { noteHandle } from '../../state/storage/origins';

type ItemWithHandle = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

const pathOf = ({ fullPath }: FileSystemEntry): string => fullPath.replace(/^\//, '');

/** Adds the path of each file to `paths` as soon as it is seen, so that the listing ends at the limit. */
async function entriesUnder(
  folder: FileSystemDirectoryEntry,
  paths: string[],
  signal?: AbortSignal,
): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives a hundred entries at a time, and none once it is through.
  for (;;) {
    signal?.throwIfAborted();
    checkFileCount(paths);
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) break;
    // Folders such as .git can hold far more files than the library around them.
    children.push(...batch.filter(({ isDirectory, name }) => !isDirectory || !name.startsWith('.')));
    paths.push(...batch.filter(({ isDirectory }) => !isDirectory).map(pathOf));
  }
  const lists = children.map((child) =>
    child.isDirectory ? entriesUnder(child as FileSystemDirectoryEntry, paths, signal) : child,
  );
  return (await Promise.all(lists)).flat();
}

/** A broken link is left out: if an instrument needs that file, it is reported as missing there. */
function fileOf(entry: FileSystemEntry): Promise<InputFile[]> {
  return new Promise((resolve) => {
    (entry as FileSystemFileEntry).file(
      (blob) => resolve([{ path: pathOf(entry), blob }]),
      () => resolve([]),
    );
  });
}

/** Every file of a drop, through all its folders. Call it during the event: the items die with it. */
export async function droppedFiles({ items }: DataTransfer, signal?: AbortSignal): Promise<InputFile[]> {
  // An instrument that waits for its files may find them among any number of others.
  const checkCount = absentFileIds(usePatch.getState().patch).length > 0 ? checkFileCount : checkOpenable;
  const folders: FileSystemDirectoryEntry[] = [];
  const loose: InputFile[] = [];
  for (const item of items) {
    (item as ItemWithHandle).getAsFileSystemHandle?.().then(
      (handle) => handle && noteHandle(handle),
      () => {},
    );
    const entry = item.webkitGetAsEntry();
    const file = entry?.isDirectory ? null : item.getAsFile();
    if (file) loose.push(...inputFiles([file]));
    else if (entry?.isDirectory) folders.push(entry as FileSystemDirectoryEntry);
  }
  const paths = loose.map(({ path }) => path);
  const entries = (await Promise.all(folders.map((folder) => entriesUnder(folder, paths, signal)))).flat();
  checkCount(paths);
  return [...loose, ...(await Promise.all(entries.map(fileOf))).flat()];
}
