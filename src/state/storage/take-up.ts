import { newId } from '../../instrument/instrument';
import { absentFileIds } from '../../instrument/patch-files';
import type { Work } from '../patch';
import { markAsOwnWork } from './autosave';
import { claim } from './claims';
import { copyLater } from './copy-queue';
import { setHome } from './homes';
import { readRecord } from './records';
import { isDraft, type Entry, type Unreadable } from './stored-form';

/**
 * Reads a stored instrument to be played. A draft is carried on in place, unless another tab has it: then this tab
 * works on a copy. A saved instrument stays as it is, and its first edit starts a draft.
 */
export async function takeUp(entry: Entry | Unreadable): Promise<Work> {
  const isInPlace = isDraft(entry) && (await claim(entry.id));
  const { patch, entry: latest } = await readRecord(entry);
  if (absentFileIds(patch).length > 0)
    copyLater(patch, await (await import('./absent-files')).completeByHandles(patch));
  const workId = isInPlace ? entry.id : newId();
  if (isInPlace || latest.state === 'saved') setHome({ patch, workId }, latest);
  if (isInPlace && latest.state === 'edited') markAsOwnWork(workId);
  return { patch, workId };
}
