import type { Patch } from '../../instrument/instrument';
import { fileNamesOf } from '../../instrument/patch-files';
import type { JobOptions } from '../../instrument/progress';
import { getHost } from '../sampler';
import { keepsBlobs } from './database';
import { asBytes } from './file-rows';

/** By file id. The content is in the form in which it is stored. */
export type Digests = Record<string, { digest: string; content: unknown }>;

/** Has the worker read some of a patch's files through. */
export async function digestFiles(
  { instrument, files }: Patch,
  ids: string[],
  options: JobOptions & { isInBackground: boolean },
): Promise<Digests> {
  if (ids.length === 0) return {};
  const names = fileNamesOf(instrument);
  const inputs = ids.map((id) => ({ id, path: names.get(id) ?? id, blob: files[id] }));
  const { isInBackground } = options;
  const digests = await (await getHost()).run('digestFiles', { files: inputs, isInBackground }, options);
  if (await keepsBlobs()) return digests;
  const inBytes: Digests = {};
  for (const [id, { digest, content }] of Object.entries(digests))
    inBytes[id] = { digest, content: await asBytes(content) };
  return inBytes;
}
