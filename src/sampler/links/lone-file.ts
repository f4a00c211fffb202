import type { RequestScope } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import type { JobOptions } from '../../instrument/progress';
import type { JobInput } from '../jobs';
import { describeStatus, isRefusal, nameOf, privacyOf, STALL_MS } from './basics';

export type InputFile = JobInput<'open'>['files'][number];

/** Where no length is given, progress takes it that so much more is to come. */
const GUESSED_REST_BYTES = 2e6;

/** Fetches a whole file in one request, if all goes well. Any other case it leaves to `fetchFiles`, and gives nothing. */
export async function fetchLoneFile(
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
    const response = await fetch(url, { ...privacyOf(scope), signal: controller.signal });
    const { status, headers } = response;
    if (isRefusal(status)) throw new FileError(path, `could not be fetched (${describeStatus(status)})`);
    if (status !== 200 || !response.body) return;
    const size = Number(headers.get('Content-Length'));
    const [reader, parts] = [response.body.getReader(), [] as BlobPart[]];
    for (let bytes = 0, part; (part = (await reader.read()).value); parts.push(part)) {
      clearTimeout(timer);
      timer = setTimeout(stop, STALL_MS);
      bytes += part.length;
      const fraction = bytes / Math.max(bytes, size || bytes + GUESSED_REST_BYTES);
      onProgress?.({ label: `Downloading ${path}`, fraction });
    }
    const blob = new Blob(parts);
    const mayBeText = /^(\s*<|version )/.test(await blob.slice(0, 64).text());
    if (mayBeText) return;
    return { path, blob, link: { url: url.href, finalUrl: response.url, scope } };
  } catch (error) {
    if (error instanceof FileError) throw error;
    return undefined;
  } finally {
    clearTimeout(timer);
    stop();
  }
}
