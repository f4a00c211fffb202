import { newId } from '../../instrument/instrument';
import type { JobOptions } from '../../instrument/progress';
import { replacePatch } from '../patch';
import { markAsOwnWork } from './autosave';
import { claim } from './claims';
import { setHome } from './homes';
import { readRecord } from './records';
import { isDraft, type Entry, type Unreadable } from './stored-form';

/**
 * Plays a stored instrument. A draft is carried on in place, unless another tab has it: then this tab
 * works on a copy. A saved instrument stays as it is, and its first edit starts a draft.
 */
export async function openEntry(entry: Entry | Unreadable, options: JobOptions): Promise<void> {
  const isInPlace = isDraft(entry) && (await claim(entry.id));
  const { patch, entry: latest } = await readRecord(entry);
  const workId = isInPlace ? entry.id : newId();
  if (isInPlace || latest.state === 'saved') setHome({ patch, workId }, latest);
  if (isInPlace && latest.state === 'edited') markAsOwnWork(workId);
  options.signal?.throwIfAborted();
  await replacePatch(patch, options, workId);
}
