import { writePatch } from '../../formats/multum-file';
import type { Patch } from '../../instrument/instrument';
import type { JobContext } from '../job-context';

/** The content of a .multum file. */
export function run({ patch }: { patch: Patch }, context: JobContext): Promise<Blob> {
  return writePatch(patch, context);
}
