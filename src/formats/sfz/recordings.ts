import { FileError } from '../../instrument/file-error';
import { newId } from '../../instrument/instrument';
import type { InputFile, ReadContext } from '../input';
import { checkDecodedSize } from '../limits';
import { partOf } from '../progress';
import { checkTotalSize, readSample, type StoredSample } from '../read-sample';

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

/** Decodes each file once. One that cannot be used is noted, and the rest are read. */
export async function readRecordings(
  libraryName: string,
  inputs: InputFile[],
  context: ReadContext,
): Promise<Recordings> {
  const files = [...new Map(inputs.map((file) => [file.path, file])).values()];
  await checkTotalSize(libraryName, files, context);
  const result: Recordings = { byPath: new Map(), failures: [], warnings: [] };
  let values = 0;
  for (const [index, file] of files.entries()) {
    const part = partOf(context, index / files.length, (index + 1) / files.length);
    const stored = await readSample(file, part).catch((error) => {
      if (!(error instanceof FileError)) throw error;
      result.failures.push(error.message);
    });
    if (!stored) continue;
    const { sample, blob, root, loop, warnings } = stored;
    // Some headers do not tell the length.
    checkDecodedSize(libraryName, (values += sample.frames * sample.channelCount));
    result.byPath.set(file.path, { sampleId: newId(), sample, blob, root, loop });
    result.warnings.push(...warnings);
  }
  return result;
}
