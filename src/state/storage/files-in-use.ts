// Some browsers lose a file that is being read once it is deleted. So each tab names those that it reads from storage,
// in the name of a Web Lock, which others can see even while the tab is frozen.
import { newId } from '../../instrument/instrument';
import { fileIdsOf } from '../../instrument/patch-files';
import { useHistory } from '../history';
import { usePatch } from '../patch';
import { takingTurns } from '../turns';
import { CLAIM_PREFIX } from './claims';
import { isFromStorage } from './file-rows';

const PREFIX = 'multum.files.';
/** The name is JSON: this, and then the ids of the files. */
const ownId = newId();

let release = (): void => {};
const inTurn = takingTurns();

function ownFileIds(): string[] {
  const { past, future } = useHistory.getState();
  const earlier = [...new Set([...past, ...future].map(({ patch }) => patch.files))].flatMap(Object.entries);
  const { instrument, files } = usePatch.getState().patch;
  const stored = [...earlier, ...Object.entries(files)].filter(([, data]) => isFromStorage(data));
  // A journal counts on the present instrument's files, wherever they are read from.
  return [...new Set([...fileIdsOf(instrument), ...stored.map(([id]) => id)])];
}

/** The last lock is let go only once the next is held. */
function renewLock(): Promise<void> {
  return new Promise((resolve) => {
    const hold = (): Promise<void> => {
      release();
      resolve();
      return new Promise((letGo) => (release = letGo));
    };
    const name = PREFIX + JSON.stringify([ownId, ...ownFileIds()]);
    navigator.locks.request(name, { mode: 'shared' }, hold).catch(() => resolve());
  });
}

export const nameFilesInUse = (): void => void inTurn(renewLock);

/** Of all tabs. `null` if one of them is of a release that does not name its files. */
export async function fileIdsInUse(): Promise<Set<string> | null> {
  const { held = [] } = await navigator.locks.query();
  const named = held.filter(({ name }) => name?.startsWith(PREFIX));
  const isSilent = ({ name, clientId }: LockInfo): boolean =>
    Boolean(name?.startsWith(CLAIM_PREFIX)) && named.every((lock) => lock.clientId !== clientId);
  if (held.some(isSilent)) return null;
  const lists = named.map(({ name = '' }): string[] => JSON.parse(name.slice(PREFIX.length)));
  return new Set([...ownFileIds(), ...lists.flatMap(([tabId, ...ids]) => (tabId === ownId ? [] : ids))]);
}
