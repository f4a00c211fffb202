// Where this tab's files came from, so that it can ask for them again if storage does not hold them.
import { isRemote, isZipped, remoteOf, type FileOrigin } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import { fileNamesOf } from '../../instrument/patch-files';

/** By file id. */
export const origins = new Map<string, FileOrigin>();

/** What was dropped or picked, by the name that `FileOrigin.given` has for it, in browsers that give handles. */
export const handles = new Map<string, FileSystemHandle>();

export const HANDLE_SHELF = 'handles';
/** What has come of files on servers: a `Blob` under the id of its `RemoteFile`, a space, and where it starts. */
export const PIECE_SHELF = 'pieces';
/** By each address that was opened: the id of a file that came from it. */
export const LINK_SHELF = 'links';

export function noteOrigins(byId: Record<string, FileOrigin>): void {
  for (const [id, origin] of Object.entries(byId)) origins.set(id, origin);
}

/** What lies on a server is stored as the way to it, until all of it has come. */
export function noteRemoteFiles({ instrument, files }: Patch): void {
  for (const [id, path] of fileNamesOf(instrument)) {
    const remote = Object.hasOwn(files, id) && files[id];
    if (remote && (isRemote(remote) || isZipped(remote)) && remoteOf(remote))
      origins.set(id, { path, size: remote.size, given: path, ...origins.get(id), remote });
  }
}

export function noteHandle(handle: FileSystemHandle): void {
  handles.set(handle.kind === 'directory' ? `${handle.name}/` : handle.name, handle);
}
