import type { Patch } from '../../instrument/instrument';
import { fileIdsOf } from '../../instrument/patch-files';
import { useHistory } from '../history';
import { usePatch } from '../patch';
import { currentHost } from '../sampler';

/**
 * Has the present patch, and each that undo can return to, read these files from here on. A file never changes
 * under its id, so this is no edit, and is done in place.
 */
export async function adoptFiles(files: Patch['files']): Promise<void> {
  const { past, future } = useHistory.getState();
  const patches = [usePatch.getState(), ...past, ...future].map(({ patch }) => patch);
  const isLike = (one: Patch, other?: Patch): boolean =>
    one.files === other?.files && one.instrument.samples === other.instrument.samples;
  for (const patch of patches.filter((patch, index) => !isLike(patch, patches[index - 1]))) {
    for (const id of fileIdsOf(patch.instrument)) if (Object.hasOwn(files, id)) patch.files[id] = files[id];
  }
  if (fileIdsOf(patches[0].instrument).some((id) => Object.hasOwn(files, id)))
    await currentHost()?.reloadFiles();
}
