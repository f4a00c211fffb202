// The first request for a file: whether it is there, how large it is, and whether its server gives ranges.
import type { RequestScope } from '../../instrument/file-data';
import { stopSignals } from './basics';
import { Download } from './download';
import { exchange } from './http/exchange';
import { refuseStandIn } from './http/failures';
import { isEncoded, lengthOf, rangeOf } from './http/headers';
import { RANK } from './http/queue';

const NEVER = new AbortController().signal;
const rank = (): number => RANK.opening;

export const newDownload = (url: string, scope: RequestScope, cache?: RequestCache): Download =>
  new Download(url, scope, stopSignals.get(scope.id) ?? NEVER, cache);

/** Where `Content-Range` is hidden, the length of a range that runs to the end tells the size. No body is read. */
async function measure({ url, scope, signal, pieces }: Download): Promise<number> {
  for (const method of ['HEAD', 'GET']) {
    const size = await exchange({
      ...{ url, scope, signal, rank, isOptional: method === 'HEAD' },
      init: () => ({ method, headers: { Range: 'bytes=0-' }, cache: 'no-store' }),
      take: async (response) =>
        response.ok && !isEncoded(response) ? (rangeOf(response).size ?? lengthOf(response)) : undefined,
    }).catch(() => signal.throwIfAborted());
    if (size && size >= pieces.bytes) return size;
  }
  return Infinity;
}

/** Resolves once the size is known. `isWanted` says, of a file of known size, whether all of it is to be waited for. */
export async function open(
  download: Download,
  firstBytes: number,
  isWanted = (): boolean => false,
): Promise<void> {
  await download.fetch({ span: [0, firstBytes], rank });
  try {
    await refuseStandIn(download.pieces.slice([0, firstBytes]));
  } catch (error) {
    download.cancel();
    throw error;
  }
  if (download.size === Infinity && download.hasRanges) download.size = await measure(download);
  if (download.size === Infinity) download.hasRanges = false;
  if (download.size === Infinity || isWanted()) await download.fetch({ span: [0, Infinity], rank });
}
