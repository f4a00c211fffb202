// An instrument that is stored without its audio: finding its files again, by a handle or from the user.
import type { FileOrigin } from '../../instrument/file-data';
import type { Patch } from '../../instrument/instrument';
import { absentFileIds } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import { withProgress } from '../jobs';
import { dismiss, notify } from '../notices';
import type { InputFile } from '../open';
import { usePatch } from '../patch';
import { getHost } from '../sampler';
import { adoptFiles } from './adopt-files';
import { copyLater } from './copy-queue';
import { filesOfHandles, pickFiles, storedHandles } from './handles';
import { origins } from './origins';

const TOPIC = 'files that are asked for again';

function wantedBy(patch: Patch): Record<string, FileOrigin> {
  const absent = new Set(absentFileIds(patch));
  return Object.fromEntries([...origins].filter(([id]) => absent.has(id)));
}

const givenNamesOf = (patch: Patch): string[] => [
  ...new Set(Object.values(wantedBy(patch)).map(({ given }) => given)),
];

async function find(patch: Patch, files: InputFile[], options?: JobOptions): Promise<Patch['files']> {
  return files.length === 0
    ? {}
    : (await getHost()).run('findFiles', { wanted: wantedBy(patch), files }, options);
}

/** Completes a patch that is about to be played, as far as the browser allows that without asking. */
export async function completeByHandles(patch: Patch): Promise<string[]> {
  const files = await filesOfHandles(await storedHandles(givenNamesOf(patch)), 'query');
  const found = await find(patch, files).catch(() => ({}));
  Object.assign(patch.files, found);
  return Object.keys(found);
}

/** Returns false if none of them is a file that the present instrument waits for. */
export async function takeAbsentFiles(files: InputFile[]): Promise<boolean> {
  const { patch } = usePatch.getState();
  const isTaken = await withProgress(`Looking for the files of ${patch.instrument.name}`, async (options) => {
    const found = await find(patch, files, options);
    if (Object.keys(found).length === 0) return false;
    await adoptFiles(found);
    copyLater(patch, Object.keys(found));
    return true;
  });
  await askForAbsentFiles();
  return isTaken ?? true;
}

async function takeFrom(getFiles: () => Promise<InputFile[]>, isByHandle: boolean): Promise<void> {
  const files = await getFiles();
  if (await takeAbsentFiles(files)) return;
  if (isByHandle) return askForAbsentFiles(false);
  if (files.length === 0) return;
  const { name } = usePatch.getState().patch.instrument;
  notify({ kind: 'warning', message: `None of those files is one that “${name}” was opened from.` });
}

/** Says what the present instrument lacks, or takes that back. */
export async function askForAbsentFiles(mayUseHandles = true): Promise<void> {
  const given = givenNamesOf(usePatch.getState().patch);
  const handles = mayUseHandles ? await storedHandles(given) : [];
  const { patch } = usePatch.getState();
  if (given.length === 0 || absentFileIds(patch).length === 0) return dismiss(TOPIC);
  const folder = given.find((name) => name.endsWith('/'))?.slice(0, -1);
  const what = folder
    ? `the folder “${folder}”`
    : `“${given[0]}”${given.length > 1 ? ` and ${given.length - 1} more` : ''}`;
  const action =
    handles.length > 0
      ? { label: 'Open again', run: () => void takeFrom(() => filesOfHandles(handles, 'request'), true) }
      : {
          label: folder ? 'Choose the folder' : `Choose the file${given.length > 1 ? 's' : ''}`,
          run: () => void takeFrom(() => pickFiles(folder !== undefined), false),
        };
  const message = `“${patch.instrument.name}” is back with your edits, but needs its audio: open or drop ${what}.`;
  notify({ kind: 'warning', topic: TOPIC, message, action });
}
