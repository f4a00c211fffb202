import type { RequestScope } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { mayHoldInstrument } from '../../instrument/file-names';
import { newId } from '../../instrument/instrument';
import type { JobOptions } from '../../instrument/progress';
import { nameOf, stopSignals } from './basics';
import { fetchLoneFile, type InputFile } from './lone-file';

async function fetchAll(urls: URL[], scope: RequestScope, options: JobOptions): Promise<InputFile[]> {
  const [url] = urls;
  if (!url) return [];
  const isLone = urls.length === 1 && !mayHoldInstrument(url.pathname);
  const lone = isLone && (await fetchLoneFile(url, scope, options));
  if (lone) return [lone];
  options.signal?.throwIfAborted();
  const { fetchFiles } = await import('./service').catch(() => {
    throw new FileError(nameOf(url), 'could not be fetched (there is no connection)');
  });
  return fetchFiles(urls, scope, options);
}

/** Turns addresses into files for the `open` job. Those go on making requests for as long as they are played. */
export class Links {
  private readonly controllers: AbortController[] = [];
  private disposal: { reason: unknown } | undefined;

  constructor(private readonly isAnonymous = false) {}

  /** `use` is the rest of the load. If that is cancelled or fails, so is every request for these files. */
  async load<Result>(
    urls: URL[],
    { signal, onProgress }: JobOptions,
    use: (files: InputFile[]) => Promise<Result>,
  ): Promise<Result> {
    signal?.throwIfAborted();
    if (this.disposal) throw this.disposal.reason;
    const scope = { id: newId(), isAnonymous: this.isAnonymous };
    const controller = new AbortController();
    const stop = (): void => controller.abort(signal?.reason);
    this.controllers.push(controller);
    stopSignals.set(scope.id, controller.signal);
    signal?.addEventListener('abort', stop);
    try {
      return await use(await fetchAll(urls, scope, { signal: controller.signal, onProgress }));
    } catch (error) {
      controller.abort(error);
      throw controller.signal.reason;
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  /** Loads that are under way reject with `reason`. */
  dispose(reason: unknown): void {
    this.disposal = { reason };
    for (const controller of this.controllers.splice(0)) controller.abort(reason);
  }
}
