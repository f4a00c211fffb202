import { remoteOf } from '../instrument/file-data';
import type { Patch } from '../instrument/instrument';
import { bytesOf, fileNamesOf, SMALL_DOWNLOAD_BYTES, SMALL_PATCH_BYTES } from '../instrument/patch-files';
import type { ReadContext } from './input';
import { mapSideBySide } from './progress';
import { copyOf } from './whole-file';

/**
 * A dropped file is only a handle, and cannot be read once the file on disk has changed or moved, and a server may go.
 * This gives a small patch copies of its own. A large one goes on reading where its files lie.
 */
export async function detachFromDisk(patch: Patch, context: ReadContext): Promise<Patch> {
  const all = Object.values(patch.files);
  if (bytesOf(all) > (all.some(remoteOf) ? SMALL_DOWNLOAD_BYTES : SMALL_PATCH_BYTES)) return patch;
  const files = [...fileNamesOf(patch.instrument)].map(([id, path]) => ({ id, path, blob: patch.files[id] }));
  const copies = await mapSideBySide(files, 'Copying', context, async (file, own) => [
    file.id,
    await copyOf(file, own),
  ]);
  return { ...patch, files: Object.fromEntries(copies) };
}
