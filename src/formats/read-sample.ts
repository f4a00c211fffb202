import { FileError } from '../instrument/file-error';
import { newId } from '../instrument/instrument';
import type { Audio, Sample } from '../instrument/sample';
import { decodeAudio, measureAudio, type DecodedAudio } from './audio/decode';
import { writeWav } from './audio/wav-writer';
import type { InputFile, ReadContext } from './input';
import { checkDecodedSize } from './limits';
import { baseName } from './paths';
import { partOf } from './progress';
import { describeSample, foldChannels } from './sample-audio';

/** One audio file as a sample. Its root and loop are those that the file stores. */
export interface StoredSample extends Pick<DecodedAudio, 'root' | 'loop' | 'leadIn' | 'warnings'> {
  sample: Sample;
  /** What belongs in `Patch.files` under the sample's `fileId`. */
  blob: Blob;
  audio: Audio;
}

export async function readSample(file: InputFile, context: ReadContext): Promise<StoredSample> {
  const { root, loop, leadIn, warnings, isNative, ...decoded } = await decodeAudio(file, context);
  const audio = foldChannels(decoded);
  const sample = describeSample(baseName(file.path), newId(), audio);
  // What only this browser could decode is kept in a form that opens anywhere.
  const blob = isNative ? writeWav(audio, { format: 'f32', name: sample.name }) : file.blob;
  context.keep(sample, audio);
  return { sample, blob, audio, root, loop, leadIn, warnings };
}

/** Refuses files that hold too much audio together, before any is decoded. One that cannot be read counts as none. */
export async function checkTotalSize(name: string, files: InputFile[], context: ReadContext): Promise<void> {
  const measuring = partOf(context, 0, 0);
  let values = 0;
  for (const file of files) {
    await context.step({ label: `Checking ${baseName(file.path)}`, fraction: 0 });
    try {
      const { frames, channelCount } = await measureAudio(file, measuring);
      values += frames * Math.min(2, channelCount);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
  checkDecodedSize(name, values);
}
