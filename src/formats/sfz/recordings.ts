import { FileError } from '../../instrument/file-error';
import { newId } from '../../instrument/instrument';
import type { InputFile, ReadContext } from '../input';
import { readSamples, type StoredSample } from '../read-sample';

/** A sample file that has been read, with the root and loop that it stores. */
export interface Recording extends Pick<StoredSample, 'sample' | 'blob' | 'root' | 'loop'> {
  sampleId: string;
}

export interface Recordings {
  byPath: Map<string, Recording>;
  /** Of files that could not be used, and of those that could with some loss. */
  failures: string[];
  warnings: string[];
}

/** Reads each file's header once. One that cannot be used is noted, and the rest are read. */
export async function readRecordings(
  libraryName: string,
  inputs: InputFile[],
  context: ReadContext,
): Promise<Recordings> {
  const files = [...new Map(inputs.map((file) => [file.path, file])).values()];
  const result: Recordings = { byPath: new Map(), failures: [], warnings: [] };
  for (const [index, stored] of (await readSamples(libraryName, files, context)).entries()) {
    if (stored instanceof FileError) result.failures.push(stored.message);
    else {
      result.byPath.set(files[index].path, { ...stored, sampleId: newId() });
      result.warnings.push(...stored.warnings);
    }
  }
  return result;
}
