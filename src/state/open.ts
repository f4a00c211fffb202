// Everything that replaces the instrument comes through here, so that the latest wish wins.
import { create } from 'zustand';
import { checkOpenable } from '../instrument/file-names';
import type { Patch } from '../instrument/instrument';
import { absentFileIds } from '../instrument/patch-files';
import type { JobOptions } from '../instrument/progress';
import type { JobInput, JobOutput } from '../sampler/jobs';
import { keepTurned } from './controllers';
import { withProgress } from './jobs';
import { dismiss, notify } from './notices';
import { replacePatch, usePatch } from './patch';
import { getHost } from './sampler';
import { cueSong } from './song';
import { noteOrigins } from './storage/origins';
import { takeTuning } from './tuning';
import { showTab } from './view';

export type InputFile = JobInput<'open'>['files'][number];

export const inputFiles = (files: Iterable<File>): InputFile[] =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, blob: file }));

type Opened = JobOutput<'open'>;

export interface Loaded {
  patch: Patch;
  warnings?: string[];
  /** Carries on earlier work, from the library or the undo history. */
  workId?: string;
}

/** Files that hold several instruments, and the paths of those. */
export interface Choice {
  files: InputFile[];
  paths: string[];
}

/** Set while the user is asked which one to open. */
export const useChoice = create<{ choice: Choice | null }>(() => ({ choice: null }));

export const dropChoice = (): void => useChoice.setState({ choice: null });

const WARNINGS_TOPIC = 'warnings of the last load';

/** The loads under way, oldest first. */
const loads = new Map<AbortController, Promise<unknown>>();

function showWarnings(name: string, warnings: string[]): void {
  const topic = WARNINGS_TOPIC;
  if (warnings.length === 0) dismiss(topic);
  else if (warnings.length === 1) notify({ kind: 'warning', topic, message: warnings[0] });
  else {
    const message = `${name} opened with ${warnings.length} warnings.`;
    notify({ kind: 'warning', topic, message, details: warnings });
  }
}

/**
 * Makes a patch under the progress bar and plays it. Earlier loads are cancelled only once there is
 * one, since `make` may fail or give nothing. The result says whether the instrument was replaced.
 */
export async function loadPatch(
  label: string,
  make: (options: Required<JobOptions>) => Promise<Loaded | undefined>,
): Promise<boolean> {
  keepTurned();
  const earlier = [...loads.keys()];
  const controller = new AbortController();
  const load = async (options: Required<JobOptions>): Promise<boolean> => {
    const loaded = await make(options);
    options.signal.throwIfAborted();
    if (!loaded) return false;
    for (const other of earlier) other.abort();
    await replacePatch(loaded.patch, options, loaded.workId);
    showWarnings(loaded.patch.instrument.name, loaded.warnings ?? []);
    return true;
  };
  const outcome = withProgress(label, load, controller).finally(() => loads.delete(controller));
  loads.set(controller, outcome);
  return (await outcome) ?? false;
}

/** Resolves when no load is under way. */
export async function untilLoadsEnd(): Promise<void> {
  while (loads.size > 0) await Promise.all(loads.values());
}

/**
 * Opens whatever was dropped or chosen. `choice` is one of the paths that `useChoice` offered.
 * The result says whether the instrument was replaced.
 */
export async function openFiles(files: InputFile[], choice?: string): Promise<boolean> {
  dropChoice();
  if (files.length === 0) {
    notify({ kind: 'warning', message: 'There are no files in that folder.' });
    return false;
  }
  const isWaiting = choice === undefined && absentFileIds(usePatch.getState().patch).length > 0;
  if (isWaiting && (await (await import('./storage/absent-files')).takeAbsentFiles(files))) return false;
  const what = choice ?? (files.length === 1 ? files[0].path : `${files.length} files`);
  return loadPatch(`Opening ${what}`, async (options) =>
    takeOpened(await readFiles(files, options, choice), files),
  );
}

export async function readFiles(files: InputFile[], options: JobOptions, choice?: string): Promise<Opened> {
  checkOpenable(files.map(({ path }) => path));
  const input = { files, choice, offersAll: true, parameters: { midiSends: true } };
  return (await getHost()).run('open', input, options);
}

/** Gives the patch to be played, if the files hold just one. Anything else it deals with itself. */
export async function takeOpened(opened: Opened, files: InputFile[]): Promise<Loaded | undefined> {
  if (opened.kind === 'patch') {
    noteOrigins(opened.origins);
    if (opened.assumptions.length > 0)
      (await import('./assumptions')).noteAssumptions(opened.patch.instrument, opened, { files });
    return opened;
  }
  if (opened.kind === 'choice') useChoice.setState({ choice: { files, paths: opened.paths } });
  else if (opened.kind === 'tuning') takeTuning(opened.tuning);
  else {
    showWarnings(opened.song.name, opened.warnings);
    showTab('takes');
    void cueSong(opened.song, { play: true });
  }
  return undefined;
}
