import type { Instrument, Patch } from './instrument';

/** The ids of the files that an instrument plays from. */
export function fileIdsOf({ samples, bank }: Instrument): string[] {
  const ids = new Set(Object.values(samples).map((sample) => sample.fileId));
  if (bank) ids.add(bank.fileId);
  return [...ids];
}

/** Those of a patch's files that its instrument plays from. */
export function usedFiles({ instrument, files }: Patch): Patch['files'] {
  const ids = fileIdsOf(instrument).filter((id) => Object.hasOwn(files, id));
  return Object.fromEntries(ids.map((id) => [id, files[id]]));
}

export const bytesOf = (blobs: Blob[]): number => blobs.reduce((sum, blob) => sum + blob.size, 0);
