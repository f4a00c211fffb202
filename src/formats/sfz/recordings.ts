import { FileError } from '../../instrument/file-error';
import { newId } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import { decodeAudio } from '../audio/decode';
import type { SamplerData } from '../audio/decoding';
import type { InputFile, ReadContext } from '../input';
import { checkDecodedSize } from '../limits';
import { baseName } from '../paths';
import { describeSample, foldChannels } from '../sample-audio';

/** A sample file that has been read, with the root and loop that it stores. */
export interface Recording extends SamplerData {
  sampleId: string;
  sample: Sample;
  blob: Blob;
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
  const result: Recordings = { byPath: new Map(), failures: [], warnings: [] };
  let values = 0;
  for (const [index, file] of files.entries()) {
    const step: ReadContext['step'] = ({ label, fraction }) =>
      context.step({ label, fraction: (index + fraction) / files.length });
    const name = baseName(file.path);
    await step({ label: `Decoding ${name}`, fraction: 0 });
    const decoded = await decodeAudio(file, { step, decodeNatively: context.decodeNatively }).catch(
      (error) => {
        if (!(error instanceof FileError)) throw error;
        result.failures.push(error.message);
      },
    );
    if (!decoded) continue;
    const audio = foldChannels(decoded);
    const sample = describeSample(name, newId(), audio);
    values += sample.frames * sample.channelCount;
    checkDecodedSize(libraryName, values);
    context.keep(sample, audio);
    const { root, loop, warnings } = decoded;
    result.byPath.set(file.path, { sampleId: newId(), sample, blob: file.blob, root, loop });
    result.warnings.push(...warnings);
  }
  return result;
}
