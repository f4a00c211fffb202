// From what the browser hands over to files with paths.
import { inputFiles, type InputFile } from '../../state/open';
import { noteHandle } from '../../state/storage/origins';

type ItemWithHandle = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives a hundred entries at a time, and none once it is through.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function filesUnder(entry: FileSystemEntry, signal?: AbortSignal): Promise<InputFile[]> {
  signal?.throwIfAborted();
  if (entry.isDirectory) {
    // Folders such as .git can hold far more files than the library around them.
    const children = (await childrenOf(entry as FileSystemDirectoryEntry)).filter(
      ({ isDirectory, name }) => !isDirectory || !name.startsWith('.'),
    );
    return (await Promise.all(children.map((child) => filesUnder(child, signal)))).flat();
  }
  // A broken link is left out: if an instrument needs that file, it is reported as missing there.
  return new Promise((resolve) => {
    (entry as FileSystemFileEntry).file(
      (blob) => resolve([{ path: entry.fullPath.replace(/^\//, ''), blob }]),
      () => resolve([]),
    );
  });
}

/** Every file of a drop, through all its folders. Call it during the event: the items die with it. */
export async function droppedFiles({ items }: DataTransfer, signal?: AbortSignal): Promise<InputFile[]> {
  const groups = [...items].map((item) => {
    (item as ItemWithHandle).getAsFileSystemHandle?.().then(
      (handle) => handle && noteHandle(handle),
      () => {},
    );
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesUnder(entry, signal);
    const file = item.getAsFile();
    return inputFiles(file ? [file] : []);
  });
  return (await Promise.all(groups)).flat();
}
