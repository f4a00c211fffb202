import type { RequestScope } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { SMALL_DOWNLOAD_BYTES } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import type { JobInput } from '../jobs';
import { describeStatus, isHttp, isRefusal, nameOf, privacyOf, STALL_MS } from './basics';

export type InputFile = JobInput<'open'>['files'][number];

/** Fetches a small file in one request, if all goes well. Any other case it leaves to `fetchFiles`, and gives nothing. */
export async function fetchSmallFile(
  url: URL,
  scope: RequestScope,
  { signal, onProgress }: JobOptions,
): Promise<InputFile | undefined> {
  const path = nameOf(url);
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  signal?.addEventListener('abort', stop);
  let timer = setTimeout(stop, STALL_MS);
  try {
    const response = await fetch(url, {
      ...privacyOf(scope),
      headers: isHttp(url.href) ? { Range: `bytes=0-${SMALL_DOWNLOAD_BYTES - 1}` } : {},
      signal: controller.signal,
    });
    const { status, headers } = response;
    if (isRefusal(status)) throw new FileError(path, `could not be fetched (${describeStatus(status)})`);
    const size = Number(headers.get('Content-Range')?.split('/')[1] ?? headers.get('Content-Length'));
    const isPartial = status === 206;
    if (!response.ok || !response.body || (isPartial && !(size > 0 && size < SMALL_DOWNLOAD_BYTES))) return;
    const [reader, parts] = [response.body.getReader(), [] as BlobPart[]];
    for (let bytes = 0, part; (part = (await reader.read()).value); parts.push(part)) {
      clearTimeout(timer);
      timer = setTimeout(stop, STALL_MS);
      bytes += part.length;
      const fraction = bytes / Math.max(bytes, size || bytes + SMALL_DOWNLOAD_BYTES);
      onProgress?.({ label: `Downloading ${path}`, fraction });
    }
    const blob = new Blob(parts);
    const mayBeText = /^(\s*<|version )/.test(await blob.slice(0, 64).text());
    if (mayBeText || (isPartial && blob.size !== size)) return;
    return { path, blob, link: { url: url.href, finalUrl: response.url, scope } };
  } catch (error) {
    if (error instanceof FileError) throw error;
    return undefined;
  } finally {
    clearTimeout(timer);
    stop();
  }
}
