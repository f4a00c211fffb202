import { FileError } from '../instrument/file-error';
import type { JobInput } from './jobs';
import type { SampleSource } from './sample-source';

type InputFile = JobInput<'open'>['files'][number];

function nameOf(url: URL): string {
  const last = url.protocol === 'data:' || url.protocol === 'blob:' ? '' : url.pathname.replace(/^.*\//, '');
  try {
    return decodeURIComponent(last) || 'sample';
  } catch {
    return last;
  }
}

async function download(address: URL | string, signal?: AbortSignal): Promise<InputFile> {
  const url = new URL(address, location.href);
  const path = nameOf(url);
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return { path, blob: await response.blob() };
  } catch (error) {
    signal?.throwIfAborted();
    throw new FileError(
      path,
      `could not be fetched (${error instanceof Error ? error.message : String(error)})`,
    );
  }
}

export function gatherFiles(
  sources: SampleSource | Iterable<SampleSource>,
  signal?: AbortSignal,
): Promise<InputFile[]> {
  const isOne = typeof sources === 'string' || sources instanceof URL || sources instanceof Blob;
  return Promise.all(
    (isOne ? [sources] : [...sources]).map((source) => {
      if (!(source instanceof Blob)) return download(source, signal);
      return {
        path: source instanceof File ? source.webkitRelativePath || source.name : 'sample',
        blob: source,
      };
    }),
  );
}
