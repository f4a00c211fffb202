// All that reading by address needs beyond one audio file. It is fetched on demand.
import type { RequestScope } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { mayHoldInstrument } from '../../instrument/file-names';
import { SMALL_DOWNLOAD_BYTES } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import type { Failure, LinkService } from '../../worker/link-service';
import { nameOf } from './basics';
import type { Download } from './download';
import { downloadOf, recordOf } from './downloads';
import { causeOf } from './http/failures';
import { newDownload, open } from './opening';
import type { Span } from './pieces';
import { RANK, serveQueue } from './http/queue';
import { Search } from './search';
import type { InputFile } from './lone-file';

/** Of a bank or an archive only the start is of use at first. Any other file may well be small. */
const FIRST_BYTES = { bank: 1 << 14, other: 1 << 18 };
const REPORT_INTERVAL_MS = 50;
/** A sample goes first for this long after a voice has asked for a page of it. */
const HURRY_MS = 3000;
/** No header is longer. */
const MOST_OPENING_BYTES = 1 << 17;
/** Of a sample that sounds, so many times as much as is read is kept on its way. One read at a time would never catch up. */
const READS_AHEAD = 3;
const MOST_AHEAD_BYTES = 1 << 19;

const WHOLE: Span = [0, Infinity];

/** By the name of a sample: until when. */
const hurried = new Map<string, number>();
/** By ticket: how far a call has come. */
const calls = new Map<string, () => number>();
const searches = new Map<string, Search>();

const isHurried = (sampleName: string): boolean => (hurried.get(sampleName) ?? 0) > performance.now();

async function answer<Result>(
  ticket: string,
  work: () => Promise<Result>,
  describe: (cause: string) => string,
): Promise<Result | Failure> {
  try {
    return await work();
  } catch (error) {
    return { reason: describe(causeOf(error)) };
  } finally {
    calls.delete(ticket);
  }
}

const notFetched = (cause: string): string => `could not be fetched (${cause})`;

export const LINK_SERVICE: LinkService = {
  find({ link, path, ticket }) {
    const key = `${link.scope.id} ${link.url}`;
    const search = searches.get(key) ?? new Search(link);
    searches.set(key, search);
    const follow = (download: Download): unknown => calls.set(ticket, () => download.fractionOf(WHOLE));
    return answer(ticket, async () => recordOf(await search.find(path, follow)), String);
  },

  read({ file, range, purpose, sampleName, ticket }) {
    const [start, end] = range;
    const isShort = end - start <= MOST_OPENING_BYTES;
    const usualRank = purpose === 'audio' ? RANK.audio : isShort ? RANK.opening : RANK.bulk;
    const rank = (): number => (purpose === 'audio' && isHurried(sampleName) ? RANK.sounding : usualRank);
    async function read(): Promise<Blob> {
      const download = await downloadOf(file);
      download.isPlayed ||= purpose === 'audio';
      calls.set(ticket, () => download.fractionOf(range));
      const fetched = download.fetch({ span: range, rank });
      if (rank() === RANK.sounding)
        download.fetchAhead(end, Math.min(MOST_AHEAD_BYTES, READS_AHEAD * (end - start)));
      await fetched;
      return download.pieces.slice(range);
    }
    return answer(ticket, read, notFetched);
  },

  fractionOf: async (ticket) => calls.get(ticket)?.() ?? 0,

  async hurry(sampleName) {
    hurried.set(sampleName, performance.now() + HURRY_MS);
    serveQueue();
  },
};

/** Of a large bank or archive only the start comes, if its server gives ranges. Any other file comes whole. */
async function fetchFile(download: Download): Promise<InputFile> {
  const { url, scope, signal, pieces } = download;
  const path = nameOf(new URL(url));
  // Nothing is broken off that will be waited for.
  download.isPlayed = true;
  try {
    const isBank = /\.(sf[23]|zip|multum|dslibrary)$/i.test(path);
    await open(
      download,
      isBank ? FIRST_BYTES.bank : FIRST_BYTES.other,
      () => !download.hasRanges || download.size <= SMALL_DOWNLOAD_BYTES || !mayHoldInstrument(path),
    );
  } catch (error) {
    signal.throwIfAborted();
    throw new FileError(path, notFetched(causeOf(error)));
  }
  const blob = pieces.bytes === download.size ? pieces.slice(WHOLE) : recordOf(download);
  return { path, blob, link: { url, finalUrl: download.finalUrl, scope } };
}

export async function fetchFiles(
  urls: URL[],
  scope: RequestScope,
  { onProgress }: JobOptions,
): Promise<InputFile[]> {
  const downloads = urls.map(({ href }) => newDownload(href, scope, 'default'));
  const label = `Downloading ${urls.length === 1 ? nameOf(urls[0]) : `${urls.length} files`}`;
  let fraction = 0;
  function report(): void {
    const done = downloads.reduce((sum, download) => sum + download.fractionOf(WHOLE), 0) / urls.length;
    if (done > fraction) onProgress?.({ label, fraction: (fraction = done) });
  }
  const timer = setInterval(report, REPORT_INTERVAL_MS);
  try {
    return await Promise.all(downloads.map(fetchFile));
  } finally {
    clearInterval(timer);
  }
}
