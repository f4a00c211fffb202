// Where this tab's files came from, so that it can ask for them again if storage does not hold them.
import type { FileOrigin } from '../../instrument/file-data';

/** By file id. */
export const origins = new Map<string, FileOrigin>();

/** What was dropped or picked, by the name that `FileOrigin.given` has for it, in browsers that give handles. */
export const handles = new Map<string, FileSystemHandle>();

export const HANDLE_SHELF = 'handles';

export function noteOrigins(byId: Record<string, FileOrigin>): void {
  for (const [id, origin] of Object.entries(byId)) origins.set(id, origin);
}

export function noteHandle(handle: FileSystemHandle): void {
  handles.set(handle.kind === 'directory' ? `${handle.name}/` : handle.name, handle);
}
