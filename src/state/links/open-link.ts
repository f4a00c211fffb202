// Opening an address, once the user has seen its host and agreed.
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { fileIdsOf } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import { Links } from '../../sampler/links';
import { messageOf, notify } from '../notices';
import { dropChoice, loadPatch, readFiles, takeOpened, type InputFile, type Loaded } from '../open';
import { usePatch } from '../patch';
import { flush, unsavedWork } from '../storage/autosave';
import { database } from '../storage/database';
import { LINK_SHELF } from '../storage/origins';
import { listEntries } from '../storage/records';
import { saveToFile } from '../storage/save-to-file';
import { takeUp } from '../storage/take-up';
import { splitQuery } from './address';
import { offerLink } from './offer';

/** Of the progress bar, for the file at the address. */
const FETCHING_SHARE = 0.3;

/** Once the question is answered, a reload must not put it again. */
export function forgetQuery(): void {
  const url = new URL(location.href);
  url.search = splitQuery(url.search).rest;
  history.replaceState(history.state, '', url);
}

/** Edits that are in storage are safe when another instrument takes their place. Others have to be saved first. */
async function mayReplace(url: URL): Promise<boolean> {
  const work = await unsavedWork();
  if (!work) return true;
  const save = async (): Promise<void> => {
    await saveToFile(usePatch.getState().patch);
    offerLink(url.href);
  };
  notify({
    kind: 'warning',
    message: `The link was not opened: your edits to “${work.patch.instrument.name}” are not saved anywhere.`,
    action: { label: 'Save them first', run: () => void save() },
  });
  return false;
}

async function read(files: InputFile[], options: JobOptions): Promise<Loaded | undefined> {
  const opened = await readFiles(files, options);
  // Either would change what the user is working on.
  if (opened.kind === 'song' || opened.kind === 'tuning')
    throw new FileError(
      files[0].path,
      `a link opens only an instrument; download this ${opened.kind}, and open that`,
    );
  return takeOpened(opened, files);
}

/** What was last opened from this address, if the library still has it. */
async function storedCopyOf(url: URL, failure: unknown): Promise<Loaded | undefined> {
  const fileId = await (await database()).get('shelves', [LINK_SHELF, url.href]);
  const entries = await listEntries();
  const entry = entries.find((other) => 'fileIds' in other && other.fileIds.includes(fileId as string));
  const warnings = [`${messageOf(failure)}. This is the copy in your library.`];
  return entry && { ...(await takeUp(entry)), warnings };
}

async function remember(url: URL, { instrument }: Patch): Promise<void> {
  await flush();
  await (await database()).put('shelves', fileIdsOf(instrument)[0], [LINK_SHELF, url.href]);
}

/** No path leads to a host that was not shown, so one that the address was sent on to is asked about anew. */
function offerOtherHost({ link }: InputFile, url: URL): void {
  const finalUrl = new URL(link?.finalUrl ?? url);
  if (finalUrl.host === url.host) return;
  notify({
    kind: 'warning',
    message: `${url.host} sends this address on to ${finalUrl.host}. Its other files may be there.`,
    action: { label: 'Open it from there', run: () => offerLink(finalUrl.href) },
  });
}

async function fetchInstrument(
  url: URL,
  links: Links,
  options: Required<JobOptions>,
): Promise<Loaded | undefined> {
  const within = (from: number, to: number): JobOptions => ({
    signal: options.signal,
    onProgress: ({ label, fraction }) =>
      options.onProgress({ label, fraction: from + fraction * (to - from) }),
  });
  let fetched: InputFile | undefined;
  try {
    return await links.load([url], within(0, FETCHING_SHARE), (files) => {
      [fetched] = files;
      return read(files, within(FETCHING_SHARE, 1));
    });
  } catch (error) {
    options.signal.throwIfAborted();
    if (fetched) offerOtherHost(fetched, url);
    const copy = !fetched && (await storedCopyOf(url, error).catch(() => undefined));
    if (copy) return copy;
    throw error;
  }
}

export async function openLink(url: URL): Promise<void> {
  dropChoice();
  const links = new Links(true);
  let loaded: Loaded | undefined;
  const isOpen = await loadPatch(`Opening from ${url.host}`, async (options) => {
    if (!(await mayReplace(url))) return undefined;
    loaded = await fetchInstrument(url, links, options);
    // There may have been edits while it came.
    return loaded && (await mayReplace(url)) ? loaded : undefined;
  });
  if (loaded && isOpen) await remember(url, loaded.patch).catch(() => {});
  else if (loaded) links.dispose(new DOMException('The link was not opened', 'AbortError'));
}
