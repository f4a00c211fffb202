import type { Audio, Loop } from '../../instrument/sample';
import type { InputFile } from '../input';
import { checkFileSize } from '../limits';
import { Decoding, type DecodeContext, type SamplerData } from './decoding';
import { decodeWav } from './wav';

/** All of a file's channels at its own rate, with the root and loop that it stores. */
export interface DecodedAudio extends Audio, SamplerData {
  warnings: string[];
}

/** No recording lies 144 dB over full scale, and sums of such values could overflow in the engine. */
const LARGEST_VALUE = 2 ** 24;

/** Decodes any supported audio file, told by its content. Throws only a `FileError`, or the context's. */
export async function decodeAudio(input: InputFile, context?: DecodeContext): Promise<DecodedAudio> {
  const file = new Decoding(input, context);
  checkFileSize(file.name, file.size);
  const { sampleRate, channels, root = null, loop = null } = await decodeWav(file);
  const frames = channels[0].length;
  if (frames === 0) throw file.error('it holds no audio');
  const zeroed = channels.reduce((sum, channel) => sum + zeroInvalid(channel), 0);
  if (zeroed > 0) file.warn(`NaN, infinite or absurdly large samples were set to zero (${zeroed})`);
  return { sampleRate, channels, root, loop: loop && fitLoop(loop, frames), warnings: file.warnings };
}

function zeroInvalid(channel: Float32Array): number {
  let count = 0;
  for (let i = 0; i < channel.length; i++) {
    if (Math.abs(channel[i]) <= LARGEST_VALUE) continue;
    channel[i] = 0;
    count++;
  }
  return count;
}

/** A loop of one frame is an editor's placeholder, and would silence the sample. */
function fitLoop(loop: Loop, frames: number): Loop | null {
  const end = Math.min(loop.end, frames);
  return end - loop.start >= 2 ? { ...loop, end } : null;
}
