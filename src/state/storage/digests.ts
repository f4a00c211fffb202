import type { Patch } from '../../instrument/instrument';
import { fileNamesOf } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import type { JobOutput } from '../../sampler/jobs';
import { currentHost, getHost } from '../sampler';

export type Digests = JobOutput<'digestFiles'>;

/** Has the worker read some of a patch's files through. If the sampler is replaced meanwhile, the next one does it. */
export async function digestFiles(
  { instrument, files }: Patch,
  ids: string[],
  options: JobOptions & { isInBackground: boolean },
): Promise<Digests> {
  if (ids.length === 0) return {};
  const names = fileNamesOf(instrument);
  const inputs = ids.map((id) => ({ id, path: names.get(id) ?? id, blob: files[id] }));
  for (;;) {
    const host = await getHost();
    try {
      return await host.run(
        'digestFiles',
        { files: inputs, isInBackground: options.isInBackground },
        options,
      );
    } catch (error) {
      if (host === currentHost()) throw error;
    }
  }
}
