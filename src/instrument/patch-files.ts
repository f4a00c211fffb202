import type { Instrument, Patch } from './instrument';

/** Files up to this size together are copied at once: into memory when opened, and into storage when stored. */
export const SMALL_PATCH_BYTES = 32e6;

/** An instrument that comes by address is fetched whole before it plays, up to this size. */
export const SMALL_DOWNLOAD_BYTES = 2 ** 21;

/** The name of each file that an instrument plays, by its id. */
export function fileNamesOf({ name, samples, bank }: Instrument): Map<string, string> {
  const names = new Map(
    Object.values(samples).map((sample) => [sample.fileId, sample.bankIndices ? `${name}.sf2` : sample.name]),
  );
  return bank ? names.set(bank.fileId, `${name}.sf2`) : names;
}

/** The ids of the files that an instrument plays from. */
export const fileIdsOf = (instrument: Instrument): string[] => [...fileNamesOf(instrument).keys()];

/** An instrument that was stored without its audio lacks these until the user gives them again. */
export const absentFileIds = ({ instrument, files }: Patch): string[] =>
  fileIdsOf(instrument).filter((id) => !Object.hasOwn(files, id));

/** Those of a patch's files that its instrument plays from. */
export function usedFiles({ instrument, files }: Patch): Patch['files'] {
  const ids = fileIdsOf(instrument).filter((id) => Object.hasOwn(files, id));
  return Object.fromEntries(ids.map((id) => [id, files[id]]));
}

export const bytesOf = (files: { size: number }[]): number => files.reduce((sum, { size }) => sum + size, 0);
