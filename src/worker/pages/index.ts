import type { JobContext } from '../job-context';
import { PageBuilder } from './builder';
import { Courier } from './courier';
import { PageFilters } from './filters';
import { PatchLoader, type LoaderOptions } from './patch-loader';
import { PageServer } from './server';
import { ServedSources } from './sources';

export interface PagingOptions extends Omit<LoaderOptions, 'server' | 'sources'> {
  kernels: WebAssembly.Module;
  context: Pick<JobContext, 'readerOf' | 'onTrouble'>;
  /** Hands a parcel to the engine, and resolves to it once it is back. */
  deliver(parcel: ArrayBuffer): Promise<ArrayBuffer>;
  isRealTime: boolean;
}

/** All that serves one engine: the loader takes patches, and the server the engine's requests. */
export function startPaging(options: PagingOptions): { loader: PatchLoader; server: PageServer } {
  const sources = new ServedSources(options.context, !options.isRealTime);
  const server = new PageServer({
    builder: new PageBuilder(new PageFilters(options.kernels)),
    courier: new Courier(options.deliver),
    sourceOf: (id) => sources.get(id),
    onWanted: (id) => sources.hurry(id),
    onFailure: (source, error) => sources.fail(source, error),
    isRealTime: options.isRealTime,
  });
  return { loader: new PatchLoader({ ...options, server, sources }), server };
}
