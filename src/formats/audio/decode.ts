import type { Audio, Loop } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { identify, refusal, type AudioFormat } from '../identify';
import type { InputFile } from '../input';
import { checkFileSize } from '../limits';
import { Decoding, type AudioSource, type DecodeContext, type SamplerData, type Shape } from './decoding';
import { peakOf } from './levels';
import { openWav } from './wav';

/** All of a file's channels at its own rate, with the root and loop that it stores. */
export interface DecodedAudio extends Audio, SamplerData {
  /** Frames at the start that hold only an encoder's delay, which the file did not state. */
  leadIn: Frames;
  /** The browser decoded it, and another browser or the command line may be unable to. */
  isNative: boolean;
  warnings: string[];
}

/** Every reader but WAV's is fetched when it is first needed. */
const READERS: Record<AudioFormat, (file: Decoding) => Promise<AudioSource>> = {
  wav: openWav,
  aiff: async (file) => (await import('./aiff')).openAiff(file),
  flac: async (file) => (await import('./flac')).openFlac(file),
  ogg: async (file) => (await import('./ogg')).openOgg(file),
  mp3: async (file) => (await import('./mp3')).openMp3(file),
  adts: async (file) => (await import('./aac')).openAdts(file),
  mp4: async (file) => (await import('./aac')).openMp4(file),
};

export const isAudioFormat = (format: string): format is AudioFormat => Object.hasOwn(READERS, format);

/** No recording lies 144 dB over full scale, and sums of such values could overflow in the engine. */
const LARGEST_VALUE = 2 ** 24;
/** An encoder's pre-echo stays below this share of the attack that follows it. */
const PRE_ECHO_SHARE = 1 / 16;

async function openSource(file: Decoding): Promise<AudioSource> {
  checkFileSize(file.name, file.size);
  const identity = await identify(file);
  if (identity.format === 'unknown' || !isAudioFormat(identity.format)) {
    throw refusal(file, identity, 'an audio file that Multum can read');
  }
  const source = await READERS[identity.format](identity.start > 0 ? file.part(identity.start) : file);
  file.checkShape(source);
  return source;
}

/** What decoding a file would set aside, found without decoding it. */
export function measureAudio(input: InputFile, context?: DecodeContext): Promise<Shape> {
  return openSource(new Decoding(input, context));
}

/** Decodes any supported audio file, told by its content. Throws only a `FileError`, or the context's. */
export async function decodeAudio(input: InputFile, context?: DecodeContext): Promise<DecodedAudio> {
  const file = new Decoding(input, context);
  const {
    sampleRate,
    root = null,
    loop,
    unstatedDelay = 0,
    isNative = false,
    decode,
  } = await openSource(file);
  const channels = await decode();
  const frames = channels[0].length;
  if (frames === 0) throw file.error('it holds no audio');
  const zeroed = channels.reduce((sum, channel) => sum + zeroInvalid(channel), 0);
  if (zeroed > 0) file.warn(`NaN, infinite or absurdly large samples were set to zero (${zeroed})`);
  return {
    sampleRate,
    channels,
    root,
    loop: loop ? fitLoop(loop, frames) : null,
    leadIn: quietFrames(channels, Math.min(unstatedDelay, frames - 1)),
    isNative,
    warnings: file.warnings,
  };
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
function fitLoop(loop: Loop, frames: Frames): Loop | null {
  const end = Math.min(loop.end, frames);
  return end - loop.start >= 2 ? { ...loop, end } : null;
}

function quietFrames(channels: Float32Array[], most: Frames): Frames {
  const level =
    PRE_ECHO_SHARE * Math.max(...channels.map((channel) => peakOf(channel.subarray(0, 2 * most))));
  let frame = 0;
  while (frame < most && channels.every((channel) => Math.abs(channel[frame]) <= level)) frame++;
  return frame;
}
