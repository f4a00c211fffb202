import { remoteOf, type FileData } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { newId } from '../instrument/instrument';
import { bytesOf } from '../instrument/patch-files';
import type { Sample } from '../instrument/sample';
import { openAudio, readFrames, type AudioFile } from './audio/decode';
import type { DecodeContext } from './audio/decoding';
import type { InputFile, ReadContext } from './input';
import { checkFileSize, checkSampleSizes, LIMITS } from './limits';
import { baseName } from './paths';
import { mapSideBySide } from './progress';
import { describeSample, foldChannels } from './sample-audio';

/** One audio file as a sample. Its root and loop are those that the file stores. */
export interface StoredSample extends Pick<AudioFile, 'root' | 'loop' | 'unstatedDelay' | 'warnings'> {
  sample: Sample;
  /** What belongs in `Patch.files` under the sample's `fileId`. */
  blob: FileData;
}

/** Of more files than this, or on a server, the ends are not looked at, which would take as long again. */
const MOST_CHECKED_FILES = 100;

/** Reads no more than the header, but of what only a browser can decode. */
export async function readSample(file: InputFile, context: DecodeContext): Promise<StoredSample> {
  const audio = await openAudio(file, context);
  const { root, loop, unstatedDelay, warnings, sampleRate } = audio;
  const sample = describeSample(baseName(file.path), newId(), audio);
  if (!audio.isNative) return { sample, blob: file.blob, root, loop, unstatedDelay, warnings };
  // It is kept in a form that opens anywhere.
  const channels = foldChannels(await readFrames(audio, audio.frames), audio.channelMask);
  const { writeWav } = await import('./audio/wav-writer');
  const blob = writeWav({ sampleRate, channels }, { format: 'f32', name: sample.name });
  return { sample, blob, root, loop, unstatedDelay, warnings };
}

/** Gives the error in the place of each file that cannot be used. Refuses files that are too much together. */
export async function readSamples(
  name: string,
  files: InputFile[],
  context: ReadContext,
): Promise<(StoredSample | FileError)[]> {
  checkFileSize(name, bytesOf(files.map(({ blob }) => blob)));
  let decodedBytes = 0;
  const results = await mapSideBySide(files, 'Reading', context, async (file, own) => {
    const isHasty = files.length > MOST_CHECKED_FILES || remoteOf(file.blob) !== undefined;
    const stored = await readSample(file, { ...own, isHasty }).catch((error: unknown) => {
      if (error instanceof FileError) return error;
      throw error;
    });
    if ('blob' in stored && stored.blob !== file.blob) decodedBytes += stored.blob.size;
    checkFileSize(name, decodedBytes, LIMITS.inMemoryBytes);
    return stored;
  });
  checkSampleSizes(
    name,
    results.flatMap((result) => (result instanceof FileError ? [] : [result.sample])),
  );
  return results;
}
