import type { Patch } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import { openAudio, readFrames } from '../audio/decode';
import type { DecodeContext } from '../audio/decoding';
import type { InputFile } from '../input';
import { openSample } from '../sample-audio';

/** All of a file at once, as the product never has it. */
export async function decodeAudio(file: InputFile, context?: DecodeContext) {
  const audio = await openAudio(file, context);
  const channels = await readFrames(audio, Infinity);
  const { sampleRate, root, loop, warnings } = audio;
  return { sampleRate, channels, root, loop, warnings };
}

export async function decodeSample(sample: Sample, files: Patch['files']) {
  const channels = await readFrames(await openSample(sample, { blob: files[sample.fileId] }), Infinity);
  return { sampleRate: sample.sampleRate, channels };
}
