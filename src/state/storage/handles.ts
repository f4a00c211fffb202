// Files by the File System Access API, which only some browsers have, and by an ordinary chooser in the others.
import { inputFiles, type InputFile } from '../open';
import { database } from './database';
import { HANDLE_SHELF, noteHandle } from './origins';

type AskingHandle = FileSystemHandle &
  Record<`${'query' | 'request'}Permission`, () => Promise<PermissionState>>;
type PickingWindow = Window & { showDirectoryPicker?(): Promise<FileSystemDirectoryHandle> };

export async function storedHandles(givenNames: string[]): Promise<FileSystemHandle[]> {
  if (typeof FileSystemHandle === 'undefined') return [];
  const read = async (name: string): Promise<unknown> =>
    (await database()).get('shelves', [HANDLE_SHELF, name]);
  const stored: unknown[] = await Promise.all(givenNames.map(read)).catch(() => []);
  return stored.filter((handle): handle is FileSystemHandle => handle instanceof FileSystemHandle);
}

/** What has gone or cannot be read is left out. */
async function filesUnder(handle: FileSystemHandle, path: string): Promise<InputFile[]> {
  try {
    if (handle.kind === 'file') return [{ path, blob: await (handle as FileSystemFileHandle).getFile() }];
    const children = [];
    for await (const child of (handle as FileSystemDirectoryHandle).values()) {
      if (!child.name.startsWith('.')) children.push(filesUnder(child, `${path}/${child.name}`));
    }
    return (await Promise.all(children)).flat();
  } catch {
    return [];
  }
}

/** To `request` leave needs a click. */
export async function filesOfHandles(
  handles: FileSystemHandle[],
  how: 'query' | 'request',
): Promise<InputFile[]> {
  const lists = handles.map(async (handle) => {
    const state = await (handle as AskingHandle)[`${how}Permission`]?.().catch(() => 'denied');
    return state === 'granted' ? filesUnder(handle, handle.name) : [];
  });
  return (await Promise.all(lists)).flat();
}

/** Gives none if the user cancels. A folder is remembered where that is possible. */
export async function pickFiles(isFolder: boolean): Promise<InputFile[]> {
  const picking = window as PickingWindow;
  if (isFolder && picking.showDirectoryPicker) {
    const handle = await picking.showDirectoryPicker().catch(() => null);
    if (handle) noteHandle(handle);
    return handle ? filesUnder(handle, handle.name) : [];
  }
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: isFolder,
  });
  await new Promise((resolve) => Object.assign(input, { onchange: resolve, oncancel: resolve }).click());
  return inputFiles(input.files ?? []);
}
